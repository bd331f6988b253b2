package objectcache

import (
	"context"
	"errors"
	"strconv"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
)

// The cache's indexes.
const (
	// ByOwner finds children by the UID of their controller, and pods by that of their Job.
	ByOwner = "owner"
	// BySearching finds Jobs by whether a pod of theirs is ready: "true" or "false".
	BySearching = "searching"
	// ByConfigMap finds plans and dispatches by the ConfigMaps that they read.
	ByConfigMap = "configMap"
	// ByPlan finds plans by the plan that they start from, and dispatches by theirs.
	ByPlan = "plan"
)

// AddIndexes must be called before the cache starts.
func AddIndexes(ctx context.Context, indexer client.FieldIndexer) error {
	faults := []error{
		indexer.IndexField(ctx, &batchv1.Job{}, ByOwner, ownerOf),
		indexer.IndexField(ctx, &batchv1.Job{}, BySearching, isSearching),
		indexer.IndexField(ctx, &corev1.Pod{}, ByOwner, ownerOf),
		indexer.IndexField(ctx, &v1alpha1.RoutingPlan{}, ByConfigMap, ConfigMapsOf),
		indexer.IndexField(ctx, &v1alpha1.Dispatch{}, ByConfigMap, ConfigMapsOf),
		indexer.IndexField(ctx, &v1alpha1.RoutingPlan{}, ByPlan, planOf),
		indexer.IndexField(ctx, &v1alpha1.Dispatch{}, ByPlan, planOf),
	}
	for _, kind := range MetadataKinds {
		faults = append(faults, indexer.IndexField(ctx, MetadataOf(kind), ByOwner, ownerOf))
	}
	return errors.Join(faults...)
}

func ownerOf(child client.Object) []string {
	if owner := metav1.GetControllerOfNoCopy(child); owner != nil {
		return []string{string(owner.UID)}
	}
	return nil
}

func isSearching(job client.Object) []string {
	ready := ptr.Deref(job.(*batchv1.Job).Status.Ready, 0)
	return []string{strconv.FormatBool(ready > 0)}
}

// ConfigMapsOf names those that a plan or a Dispatch reads.
func ConfigMapsOf(object client.Object) []string {
	var sources []*v1alpha1.Source
	switch typed := object.(type) {
	case *v1alpha1.RoutingPlan:
		sources = spec.Sources(&typed.Spec)
	case *v1alpha1.Dispatch:
		sources = spec.DispatchSources(&typed.Spec)
	}
	var names []string
	for _, source := range sources {
		names = append(names, spec.ConfigMapsOf(source)...)
	}
	return names
}

func planOf(object client.Object) []string {
	switch typed := object.(type) {
	case *v1alpha1.RoutingPlan:
		return []string{typed.Spec.Search.Start.Plan}
	case *v1alpha1.Dispatch:
		return []string{typed.Spec.Plan}
	}
	return nil
}
