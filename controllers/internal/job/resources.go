package job

import (
	"math"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// A node's own pods take a little of its cores. Were whole cores requested, a
// node with two would run one worker at a time.
const headroomMilliCPU = 100

// limitRanges are the items of all LimitRanges of a namespace.
type limitRanges []corev1.LimitRangeItem

// workerResources completes what the plan asks for. A default request keeps
// within a limit that is given, and within the namespace's LimitRanges.
func workerResources(given *v1alpha1.Resources, size Size, ranges limitRanges) corev1.ResourceRequirements {
	requests := resourceList(given.Requests)
	limits := resourceList(given.Limits)
	defaults := corev1.ResourceList{
		corev1.ResourceCPU:    *resource.NewMilliQuantity(1000*size.threads-headroomMilliCPU, resource.DecimalSI),
		corev1.ResourceMemory: *resource.NewQuantity(size.memoryMiB<<20, resource.BinarySI),
	}
	for name, amount := range defaults {
		if _, requested := requests[name]; !requested {
			requests[name] = ranges.admissible(name, amount, ranges.effectiveLimit(name, limits))
		}
	}
	return corev1.ResourceRequirements{Requests: requests, Limits: limits}
}

// effectiveLimit is the one given, or else the lowest that a LimitRange would
// set. It is nil for none.
func (ranges limitRanges) effectiveLimit(name corev1.ResourceName, given corev1.ResourceList) *resource.Quantity {
	if own, isSet := given[name]; isSet {
		return &own
	}
	var lowest *resource.Quantity
	for _, item := range ranges {
		if limit, isSet := item.Default[name]; isSet && (lowest == nil || limit.Cmp(*lowest) < 0) {
			lowest = &limit
		}
	}
	return lowest
}

// admissible is the nearest request that LimitRanger lets through. The limit may be nil.
func (ranges limitRanges) admissible(
	name corev1.ResourceName, request resource.Quantity, limit *resource.Quantity,
) resource.Quantity {
	for _, item := range ranges {
		if least := item.Min[name]; request.Cmp(least) < 0 {
			request = least
		}
		if ratio := item.MaxLimitRequestRatio[name]; limit != nil && !ratio.IsZero() {
			request = atLeast(request, limit.AsApproximateFloat64()/ratio.AsApproximateFloat64(), name)
		}
		if most, isSet := item.Max[name]; isSet && request.Cmp(most) > 0 {
			request = most
		}
	}
	if limit != nil && request.Cmp(*limit) > 0 {
		return *limit
	}
	return request
}

// atLeast raises a request, and rounds it up to a thousandth of a CPU or to a byte.
func atLeast(request resource.Quantity, least float64, name corev1.ResourceName) resource.Quantity {
	switch {
	case request.AsApproximateFloat64() >= least:
		return request
	case name == corev1.ResourceCPU:
		return *resource.NewMilliQuantity(int64(math.Ceil(1000*least)), request.Format)
	}
	return *resource.NewQuantity(int64(math.Ceil(least)), request.Format)
}

func resourceList(given v1alpha1.ResourceList) corev1.ResourceList {
	list := corev1.ResourceList{}
	set := func(name corev1.ResourceName, amount *resource.Quantity) {
		if amount != nil {
			list[name] = *amount
		}
	}
	set(corev1.ResourceCPU, given.CPU)
	set(corev1.ResourceMemory, given.Memory)
	set(corev1.ResourceEphemeralStorage, given.EphemeralStorage)
	return list
}
