package org.sdm.apps.internal.io.mps;

import java.nio.file.Path;
import java.util.List;
import org.sdm.api.Problem;
import org.sdm.api.Result;
import org.sdm.apps.InputException;
import org.sdm.apps.internal.io.input.TextFile;

/**
 * The program of an MPS or QPS file: minimize or maximize c·x + ½ xᵀQx + constant, with bounds on Ax and on x.
 *
 * @param name the first word after NAME, or empty
 * @param problem always a minimization, of the negated objective if the file maximizes; the rows, if there are any,
 *     are its one family of {@link org.sdm.api.Constraints}
 * @param sense the file's own sense
 * @param columnNames the variables, in the order that they first appear
 * @param rowNames the constraints, in the file's order, without N rows
 * @param notes what was detected
 * @param warnings what was assumed or left out
 */
public record MpsProgram(
        String name,
        Problem problem,
        Sense sense,
        List<String> columnNames,
        List<String> rowNames,
        List<String> notes,
        List<String> warnings) {

    /** Whether the file asks for the least or the greatest objective. */
    public enum Sense {
        MINIMIZE,
        MAXIMIZE;

        /** Returns the factor, 1 or −1, between the file's objective and the problem's. */
        public double sign() {
            return this == MINIMIZE ? 1 : -1;
        }
    }

    /** What to do with integer and semi-continuous variables. */
    public enum Integers {
        /** Refuse the file. */
        REFUSE,
        /** Allow every value between the least and the greatest. */
        RELAX
    }

    /**
     * Reads a file that has no integer variables. The path {@code -} is standard input.
     *
     * @throws InputException with the file, line and cause of whatever is wrong
     */
    public static MpsProgram read(Path path) {
        return read(path, Integers.REFUSE);
    }

    /** As {@link #read(Path)}, with a choice for integer variables. */
    public static MpsProgram read(Path path, Integers integers) {
        return parse(TextFile.read(path), integers);
    }

    /** As {@link #read(Path, Integers)}, for a text that is at hand. */
    public static MpsProgram parse(TextFile file, Integers integers) {
        // Nothing in a file declares its form. The free reading fails on a name with a space, and only then do
        // the columns matter. If both readings fail, the one that got further has the real fault.
        MpsParser free = new MpsParser(file, false, integers);
        try {
            return free.parse();
        } catch (InputException asFree) {
            MpsParser fixed = new MpsParser(file, true, integers);
            try {
                return fixed.parse();
            } catch (InputException asFixed) {
                throw fixed.reached() > free.reached() ? asFixed : asFree;
            }
        }
    }

    /** Returns whether the text starts as an MPS file does: with a section's keyword, after any comments. */
    public static boolean recognizes(TextFile file) {
        return MpsParser.cards(file, 0)
                .findFirst()
                .filter(card -> Section.openedBy(card, null) != null)
                .isPresent();
    }

    /** Returns a result of solving {@link #problem()} in the file's own sense and names. */
    public ProgramSolution solution(Result result) {
        return new ProgramSolution(this, result);
    }
}
