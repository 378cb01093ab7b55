/**
 * The built-in plugins for f and for the loop.
 *
 * @provides org.sdm.spi.LossProvider
 * @provides org.sdm.spi.OracleProvider
 * @provides org.sdm.spi.SamplerProvider
 * @provides org.sdm.spi.ScheduleProvider
 */
module org.sdm.oracles {
    requires transitive org.sdm.api;
    requires static org.jspecify;

    exports org.sdm.oracles;

    provides org.sdm.spi.LossProvider with
            org.sdm.oracles.internal.loss.BinomialLoss.Provider,
            org.sdm.oracles.internal.loss.GammaLoss.Provider,
            org.sdm.oracles.internal.loss.HuberLoss.Provider,
            org.sdm.oracles.internal.loss.LogCoshLoss.Provider,
            org.sdm.oracles.internal.loss.LogisticLoss.Provider,
            org.sdm.oracles.internal.loss.MultinomialLoss.Provider,
            org.sdm.oracles.internal.loss.PoissonLoss.Provider,
            org.sdm.oracles.internal.loss.SmoothedHingeLoss.Provider,
            org.sdm.oracles.internal.loss.SquaredHingeLoss.Provider,
            org.sdm.oracles.internal.loss.SquaredLoss.Provider,
            org.sdm.oracles.internal.loss.TweedieLoss.Provider;
    provides org.sdm.spi.OracleProvider with
            org.sdm.oracles.internal.estimator.FullGradient.Provider,
            org.sdm.oracles.internal.estimator.HeldGradient.Provider,
            org.sdm.oracles.internal.estimator.Sag,
            org.sdm.oracles.internal.estimator.Saga,
            org.sdm.oracles.internal.estimator.Sega,
            org.sdm.oracles.internal.estimator.Sgd.Provider,
            org.sdm.oracles.internal.estimator.Svrg.Looped,
            org.sdm.oracles.internal.estimator.Svrg.Loopless;
    provides org.sdm.spi.SamplerProvider with
            org.sdm.oracles.internal.sampling.ShuffledSampler.Provider,
            org.sdm.oracles.internal.sampling.UniformSampler.Provider,
            org.sdm.oracles.internal.sampling.CyclicSampler.Provider,
            org.sdm.oracles.internal.sampling.WeightedSampler.ByNorm,
            org.sdm.oracles.internal.sampling.WeightedSampler.BySmoothness,
            org.sdm.oracles.internal.sampling.WeightedSampler.Given;
    provides org.sdm.spi.ScheduleProvider with
            org.sdm.oracles.internal.schedule.ConstantSchedule.Provider,
            org.sdm.oracles.internal.schedule.SelfTuningSchedule.Provider,
            org.sdm.oracles.internal.schedule.AcceleratedSchedule.Provider,
            org.sdm.oracles.internal.schedule.HarmonicSchedule.ForSgd,
            org.sdm.oracles.internal.schedule.HarmonicSchedule.StronglyConvex,
            org.sdm.oracles.internal.schedule.InverseSqrtSchedule.Provider;
    provides org.sdm.spi.RestartProvider with
            org.sdm.oracles.internal.control.AdaptiveRestarts.Provider;
    provides org.sdm.spi.ScreenProvider with
            org.sdm.oracles.internal.control.MarginScreen.Provider;
    provides org.sdm.spi.StopProvider with
            org.sdm.oracles.internal.control.ObjectiveStop;
}
