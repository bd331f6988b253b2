package run

import (
	"strconv"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

// MaxCheckpointRate is the most bytes a second that a run's workers write
// between them as checkpoints and posts. etcd keeps each revision for up to ten
// minutes, so those take up to 45 MB of it.
const MaxCheckpointRate = 75_000

// These are annotations, so that the controller can follow them by metadata alone.
const (
	annotationRate   = "routing.stowroute.dev/checkpoint-bytes-per-second"
	annotationAtOnce = "routing.stowroute.dev/parallelism"
)

// BudgetName is the ConfigMap that tells a run's workers how much each may write.
func BudgetName(run string) string { return run + "-budget" }

// SetRate sets a worker's bytes a second in that ConfigMap.
func SetRate(budget *corev1.ConfigMap, rate int64) {
	metav1.SetMetaDataAnnotation(&budget.ObjectMeta, annotationRate, strconv.FormatInt(rate, 10))
}

// RateOf reads that rate, and reports whether the ConfigMap has one.
func RateOf(budget metav1.Object) (rate int64, ok bool) {
	rate, err := strconv.ParseInt(budget.GetAnnotations()[annotationRate], 10, 64)
	return rate, err == nil
}

// SetAtOnce says in that ConfigMap how many workers run together.
func SetAtOnce(budget *corev1.ConfigMap, workers int) {
	metav1.SetMetaDataAnnotation(&budget.ObjectMeta, annotationAtOnce, strconv.Itoa(workers))
}

// AtOnceOf reads how many workers run together. It is 0 if the ConfigMap does not say.
func AtOnceOf(budget metav1.Object) int {
	workers, _ := strconv.Atoi(budget.GetAnnotations()[annotationAtOnce])
	return max(workers, 0)
}
