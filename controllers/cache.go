package controllers

import (
	"context"
	"errors"
	"maps"
	"strconv"
	"strings"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/schema"
	toolscache "k8s.io/client-go/tools/cache"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
)

var (
	configMapKind      = corev1.SchemeGroupVersion.WithKind("ConfigMap")
	serviceAccountKind = corev1.SchemeGroupVersion.WithKind("ServiceAccount")
	roleKind           = rbacv1.SchemeGroupVersion.WithKind("Role")
	roleBindingKind    = rbacv1.SchemeGroupVersion.WithKind("RoleBinding")
	jobKind            = batchv1.SchemeGroupVersion.WithKind("Job")
	planKind           = v1alpha1.GroupVersion.WithKind("RoutingPlan")
	dispatchKind       = v1alpha1.GroupVersion.WithKind("Dispatch")

	// The kinds of child that are cached by their metadata alone.
	metadataKinds = []schema.GroupVersionKind{configMapKind, serviceAccountKind, roleKind, roleBindingKind}
)

func metadataOf(kind schema.GroupVersionKind) *metav1.PartialObjectMetadata {
	object := &metav1.PartialObjectMetadata{}
	object.SetGroupVersionKind(kind)
	return object
}

// cacheOptions keep only the operator's own objects, and the metadata of ConfigMaps.
func cacheOptions(namespaces []string) cache.Options {
	ours := cache.ByObject{Label: labels.SelectorFromSet(labels.Set{run.LabelManagedBy: run.ManagedBy})}
	options := cache.Options{
		DefaultTransform:            stripForCache,
		ReaderFailOnMissingInformer: true,
		ByObject: map[client.Object]cache.ByObject{
			&batchv1.Job{}: ours, &corev1.Pod{}: ours, &corev1.ServiceAccount{}: ours, &rbacv1.Role{}: ours, &rbacv1.RoleBinding{}: ours,
		},
	}
	if len(namespaces) > 0 {
		options.DefaultNamespaces, options.NewInformer = map[string]cache.Config{}, tolerantInformer
	}
	for _, namespace := range namespaces {
		options.DefaultNamespaces[namespace] = cache.Config{}
	}
	return options
}

// tolerantInformer takes a namespace that is gone or forbidden as empty, so that
// the caches fill and the others are served. Its watch goes on failing, is logged,
// and lists again each time, so the namespace is served once it can be read.
func tolerantInformer(source toolscache.ListerWatcher, example runtime.Object, resync time.Duration, indexers toolscache.Indexers) toolscache.SharedIndexInformer {
	strict := toolscache.ToListerWatcherWithContext(source)
	return toolscache.NewSharedIndexInformer(&toolscache.ListWatch{
		ListWithContextFunc: func(ctx context.Context, options metav1.ListOptions) (runtime.Object, error) {
			list, err := strict.ListWithContext(ctx, options)
			if apierrors.IsForbidden(err) {
				return &metav1.List{}, nil
			}
			return list, err
		},
		WatchFuncWithContext: strict.WatchWithContext,
	}, example, resync, indexers)
}

// planHashAnnotation is only on the cache's copy of a plan, in place of its routes.
const planHashAnnotation = "routing.stowroute.dev/plan-hash"

// stripForCache drops what is never read, and the long lists of plans and
// dispatches, which are read from the API server when they are needed. The
// annotation that kubectl apply leaves would bring a ConfigMap's whole content
// in with its metadata.
func stripForCache(cached any) (any, error) {
	object, ok := cached.(client.Object)
	if !ok {
		return cached, nil
	}
	object.SetManagedFields(nil)
	maps.DeleteFunc(object.GetAnnotations(), func(key, _ string) bool { return !strings.HasPrefix(key, v1alpha1.GroupVersion.Group+"/") })
	switch own := object.(type) {
	case *corev1.Pod:
		own.Spec = corev1.PodSpec{}
	case *batchv1.Job:
		own.Spec = batchv1.JobSpec{Suspend: own.Spec.Suspend, Parallelism: own.Spec.Parallelism}
	case *v1alpha1.RoutingPlan:
		in := &own.Spec.Instance
		in.Customers, in.Vehicles, in.Travel.Distances, in.Travel.Durations, in.Travel.Closed = nil, nil, nil, nil, nil
		if history := own.Spec.Uncertainty.History; history != nil {
			history.Days = nil
		}
		if s := own.Status.Solution; s != nil && (s.Routes != nil || s.Unserved != nil || own.Annotations[planHashAnnotation] == "") {
			metav1.SetMetaDataAnnotation(&own.ObjectMeta, planHashAnnotation, spec.PlanHash(s))
		}
		copyLists(own.Status.Solution, &v1alpha1.Solution{})
	case *v1alpha1.Dispatch:
		if orders := own.Spec.Orders; orders != nil {
			orders.Customers, orders.Travel.Distances, orders.Travel.Durations, orders.Travel.Closed = nil, nil, nil, nil
		}
		own.Spec.Absent, own.Spec.Present = nil, nil
		copyLists(own.Status.Solution, &v1alpha1.Solution{})
	}
	return object, nil
}

// copyLists copies the parts of a solution that the cache lacks. Either may be nil.
func copyLists(to, from *v1alpha1.Solution) {
	if to != nil && from != nil {
		to.Routes, to.Unserved, to.Changes = from.Routes, from.Unserved, from.Changes
	}
}

// The cache's indexes.
const (
	byOwner     = "owner"     // children, by their controller's UID
	byJob       = "job"       // pods, likewise
	bySearching = "searching" // Jobs, by whether a pod of theirs is ready
	byConfigMap = "configMap" // plans and dispatches, by the ConfigMaps that they read
	byPlan      = "plan"      // plans by the plan they start from, and dispatches by theirs
)

func configMapsOf(sources []*v1alpha1.Source) (names []string) {
	for _, source := range sources {
		names = append(names, spec.ConfigMapsOf(source)...)
	}
	return names
}

func addIndexes(ctx context.Context, indexer client.FieldIndexer) error {
	owner := func(object client.Object) []string {
		if ref := metav1.GetControllerOfNoCopy(object); ref != nil {
			return []string{string(ref.UID)}
		}
		return nil
	}
	faults := []error{
		indexer.IndexField(ctx, &batchv1.Job{}, byOwner, owner),
		indexer.IndexField(ctx, &batchv1.Job{}, bySearching, func(object client.Object) []string {
			return []string{strconv.FormatBool(ptr.Deref(object.(*batchv1.Job).Status.Ready, 0) > 0)}
		}),
		indexer.IndexField(ctx, &corev1.Pod{}, byJob, owner),
		indexer.IndexField(ctx, &v1alpha1.RoutingPlan{}, byConfigMap, func(object client.Object) []string {
			return configMapsOf(spec.Sources(&object.(*v1alpha1.RoutingPlan).Spec))
		}),
		indexer.IndexField(ctx, &v1alpha1.Dispatch{}, byConfigMap, func(object client.Object) []string {
			return configMapsOf(spec.DispatchSources(&object.(*v1alpha1.Dispatch).Spec))
		}),
		indexer.IndexField(ctx, &v1alpha1.RoutingPlan{}, byPlan, func(object client.Object) []string {
			return []string{object.(*v1alpha1.RoutingPlan).Spec.Search.Start.Plan}
		}),
		indexer.IndexField(ctx, &v1alpha1.Dispatch{}, byPlan, func(object client.Object) []string {
			return []string{object.(*v1alpha1.Dispatch).Spec.Plan}
		}),
	}
	for _, kind := range metadataKinds {
		faults = append(faults, indexer.IndexField(ctx, metadataOf(kind), byOwner, owner))
	}
	return errors.Join(faults...)
}
