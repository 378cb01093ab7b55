package org.sdm.core.internal.verdict;

import java.util.Arrays;
import java.util.Optional;
import org.sdm.api.Prox;
import org.sdm.internal.numerics.Vectors;

/** The closed domain of φ. The projection gives the normals n, and the conjugate their bounds lim φ*(t·n) / t. */
record Domain(Prox function) implements ConvexSet {
    @Override
    public Optional<Face> faceAgainst(double[] z) {
        return Contact.sharpened(z, this::contact).flatMap(this::face);
    }

    private Optional<Contact> contact(double[] z) {
        double[] foot = nearest(z);
        double[] normal = Vectors.of(z.length, i -> z[i] - foot[i]);
        return Vectors.norm(normal) > 0 ? Optional.of(new Contact(foot, normal)) : Optional.empty();
    }

    private Optional<Face> face(Contact contact) {
        double support = support(contact.normal());
        if (Double.isFinite(support)) {
            return Optional.of(Face.touching(contact.normal(), Math.max(support, contact.level()), contact.foot()));
        }
        // Only a set's conjugate is its support function. Another's may be infinite at a normal, as −log det's is.
        boolean vouched = !Double.isNaN(function.conjugate(contact.normal())) && !isIndicatorAt(contact.out(1));
        return vouched
                ? Optional.of(Face.touching(contact.normal(), contact.level(), contact.foot()))
                : Optional.empty();
    }

    @Override
    public Optional<Face> faceAlong(double[] axis, double size) {
        return Optional.of(new Face(axis, support(axis)))
                .filter(face -> Double.isFinite(face.bound()))
                .or(() -> faceAgainst(Far.times(size, axis)));
    }

    /** Returns the point of the set that is nearest to z. */
    double[] nearest(double[] z) {
        double[] foot = new double[z.length];
        function.projectToDomain(z, foot);
        return foot;
    }

    /** Returns the point of the set that is nearest to 0, if φ is infinite there. */
    Optional<double[]> openEdge(int size) {
        return Optional.of(nearest(new double[size])).filter(edge -> function.value(edge) == Double.POSITIVE_INFINITY);
    }

    private double support(double[] normal) {
        return Far.slope(t -> function.conjugate(Far.times(t, normal)));
    }

    private boolean isIndicatorAt(double[] z) {
        double[] image = new double[z.length];
        function.prox(z, Far.OUT, image);
        return Arrays.equals(image, nearest(z));
    }
}
