package org.sdm.apps.cli;

/** The values of {@code solve --format}. */
enum ProblemFormat {
    MPS,
    PROBLEM
}
