package controllers

import (
	"context"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/metrics"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// No metric is labelled by plan, so their number does not grow with use.
var (
	finishedRuns = promauto.With(metrics.Registry).NewCounterVec(prometheus.CounterOpts{
		Name: "stowroute_runs_total",
		Help: "Runs that have ended, by the reason they ended with.",
	}, []string{"reason"})
	runSeconds = promauto.With(metrics.Registry).NewHistogram(prometheus.HistogramOpts{
		Name:    "stowroute_run_duration_seconds",
		Help:    "Time from the start of a run to its end.",
		Buckets: prometheus.ExponentialBuckets(1, 2, 15),
	})
	rejectedResults = promauto.With(metrics.Registry).NewCounter(prometheus.CounterOpts{
		Name: "stowroute_results_rejected_total",
		Help: "Workers' results that failed verification.",
	})
	plansByPhase = prometheus.NewDesc("stowroute_plans", "Plans in each phase.", []string{"phase"}, nil)
)

func countRun(ended *v1alpha1.Run) {
	finishedRuns.WithLabelValues(ended.Reason).Inc()
	runSeconds.Observe(ended.CompletionTime.Sub(ended.StartTime.Time).Seconds())
}

// planCounter counts the cached plans at each scrape. It runs only in the
// leader, so that a sum over replicas counts each plan once.
type planCounter struct{ cache client.Reader }

func (c planCounter) Start(ctx context.Context) error {
	collector := prometheus.CollectorFunc(func(out chan<- prometheus.Metric) {
		var plans v1alpha1.RoutingPlanList
		if c.cache.List(ctx, &plans, client.UnsafeDisableDeepCopy) != nil {
			return
		}
		counts := map[v1alpha1.Phase]float64{}
		for i := range plans.Items {
			counts[plans.Items[i].Status.Phase]++
		}
		for _, phase := range []v1alpha1.Phase{
			v1alpha1.PhasePending, v1alpha1.PhaseSolving, v1alpha1.PhaseSolved,
			v1alpha1.PhasePartial, v1alpha1.PhaseFailed, v1alpha1.PhaseSuspended,
		} {
			out <- prometheus.MustNewConstMetric(plansByPhase, prometheus.GaugeValue, counts[phase], string(phase))
		}
	})
	if err := metrics.Registry.Register(collector); err != nil {
		return err
	}
	<-ctx.Done()
	metrics.Registry.Unregister(collector)
	return nil
}
