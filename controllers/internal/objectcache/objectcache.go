// Package objectcache says what the operator's cache of the cluster holds: its own objects,
// plans and dispatches without their long lists, and the metadata of ConfigMaps.
package objectcache

import (
	"context"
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
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
)

// The kinds that the operator works with.
var (
	ConfigMapKind      = corev1.SchemeGroupVersion.WithKind("ConfigMap")
	ServiceAccountKind = corev1.SchemeGroupVersion.WithKind("ServiceAccount")
	RoleKind           = rbacv1.SchemeGroupVersion.WithKind("Role")
	RoleBindingKind    = rbacv1.SchemeGroupVersion.WithKind("RoleBinding")
	JobKind            = batchv1.SchemeGroupVersion.WithKind("Job")
	PlanKind           = v1alpha1.GroupVersion.WithKind("RoutingPlan")
	DispatchKind       = v1alpha1.GroupVersion.WithKind("Dispatch")

	// MetadataKinds are the kinds of child that are cached by their metadata alone.
	MetadataKinds = []schema.GroupVersionKind{ConfigMapKind, ServiceAccountKind, RoleKind, RoleBindingKind}
)

// MetadataOf gives an empty object to read the metadata of one of a kind into.
func MetadataOf(kind schema.GroupVersionKind) *metav1.PartialObjectMetadata {
	object := &metav1.PartialObjectMetadata{}
	object.SetGroupVersionKind(kind)
	return object
}

// Options are those of the cache of some namespaces, or of all if none is named.
func Options(namespaces []string) cache.Options {
	ours := cache.ByObject{Label: labels.SelectorFromSet(labels.Set{run.LabelManagedBy: run.ManagedBy})}
	options := cache.Options{
		DefaultTransform:            strip,
		ReaderFailOnMissingInformer: true,
		ByObject: map[client.Object]cache.ByObject{
			&batchv1.Job{}:           ours,
			&corev1.Pod{}:            ours,
			&corev1.ServiceAccount{}: ours,
			&rbacv1.Role{}:           ours,
			&rbacv1.RoleBinding{}:    ours,
		},
	}
	if len(namespaces) == 0 {
		return options
	}
	options.NewInformer = tolerantInformer
	options.DefaultNamespaces = map[string]cache.Config{}
	for _, namespace := range namespaces {
		options.DefaultNamespaces[namespace] = cache.Config{}
	}
	return options
}

// tolerantInformer takes a namespace that is gone or forbidden as empty, so that
// the caches fill and the others are served. Its watch goes on failing, is logged,
// and lists again each time, so the namespace is served once it can be read.
func tolerantInformer(
	source toolscache.ListerWatcher, example runtime.Object, resync time.Duration, indexers toolscache.Indexers,
) toolscache.SharedIndexInformer {
	strict := toolscache.ToListerWatcherWithContext(source)
	tolerant := &toolscache.ListWatch{
		ListWithContextFunc: func(ctx context.Context, options metav1.ListOptions) (runtime.Object, error) {
			list, err := strict.ListWithContext(ctx, options)
			if apierrors.IsForbidden(err) {
				return &metav1.List{}, nil
			}
			return list, err
		},
		WatchFuncWithContext: strict.WatchWithContext,
	}
	return toolscache.NewSharedIndexInformer(tolerant, example, resync, indexers)
}
