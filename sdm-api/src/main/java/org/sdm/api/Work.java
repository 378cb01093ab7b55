package org.sdm.api;

/**
 * What a run has computed, checks included.
 *
 * @param gradients gradients of single summands of f; a full gradient counts as many as f has
 * @param proxes proximal steps on single terms and on R
 * @param factorizations factorizations of a matrix
 * @param multiplyAdds roughly the time of all of it, as the number of multiply-adds that a pass does in that time
 * @param ofFinisher how many of those the finisher took
 */
public record Work(long gradients, long proxes, long factorizations, double multiplyAdds, double ofFinisher) {
    /** No work. */
    public static final Work NONE = new Work(0, 0, 0, 0, 0);

    /** Returns the work of two runs together. */
    public Work plus(Work other) {
        return new Work(
                gradients + other.gradients,
                proxes + other.proxes,
                factorizations + other.factorizations,
                multiplyAdds + other.multiplyAdds,
                ofFinisher + other.ofFinisher);
    }

    /** Returns the finisher's share of all work, from 0 to 1. */
    public double finisherShare() {
        return ofFinisher == 0 ? 0 : ofFinisher / multiplyAdds;
    }
}
