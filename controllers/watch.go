package controllers

import (
	"context"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"sigs.k8s.io/controller-runtime/pkg/builder"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/objectcache"
)

func (r *planReconciler) watch(mgr manager.Manager) error {
	return r.watchAll(mgr, &v1alpha1.RoutingPlan{}, &v1alpha1.RoutingPlanList{}, objectcache.PlanKind).Complete(r)
}

func (r *dispatchReconciler) watch(mgr manager.Manager) error {
	return r.watchAll(mgr, &v1alpha1.Dispatch{}, &v1alpha1.DispatchList{}, objectcache.DispatchKind).Complete(r)
}

// watchAll wakes the resources of a kind when they change, or a ConfigMap or a plan that
// they refer to, or a child or a pod of their runs.
func (c clients) watchAll(
	mgr manager.Manager, example client.Object, emptyList client.ObjectList, kind schema.GroupVersionKind,
) *builder.Builder {
	b := builder.ControllerManagedBy(mgr).
		For(example).
		Watches(objectcache.MetadataOf(objectcache.ConfigMapKind), c.referrers(emptyList, objectcache.ByConfigMap)).
		Watches(&v1alpha1.RoutingPlan{}, c.referrers(emptyList, objectcache.ByPlan)).
		Owns(&batchv1.Job{}).
		Watches(&corev1.Pod{}, c.ownerOfPod(kind))
	for _, childKind := range objectcache.MetadataKinds {
		b = b.Owns(objectcache.MetadataOf(childKind))
	}
	return b
}

// referrers wakes the objects that name the changed one in an index.
func (c clients) referrers(emptyList client.ObjectList, index string) handler.EventHandler {
	return handler.EnqueueRequestsFromMapFunc(func(ctx context.Context, changed client.Object) []reconcile.Request {
		list := emptyList.DeepCopyObject().(client.ObjectList)
		namingIt := client.MatchingFields{index: changed.GetName()}
		err := c.List(ctx, list, client.InNamespace(changed.GetNamespace()), namingIt, client.UnsafeDisableDeepCopy)
		var requests []reconcile.Request
		if err == nil {
			err = meta.EachListItem(list, func(item runtime.Object) error {
				key := client.ObjectKeyFromObject(item.(client.Object))
				requests = append(requests, reconcile.Request{NamespacedName: key})
				return nil
			})
		}
		if err != nil {
			log.FromContext(ctx).Error(err, "finding what refers to an object", "name", changed.GetName())
		}
		return requests
	})
}

// ownerOfPod wakes the owner of a pod's Job, if that is of the kind given.
func (c clients) ownerOfPod(kind schema.GroupVersionKind) handler.EventHandler {
	return handler.EnqueueRequestsFromMapFunc(func(ctx context.Context, pod client.Object) []reconcile.Request {
		var podsJob batchv1.Job
		key := client.ObjectKey{Namespace: pod.GetNamespace(), Name: pod.GetLabels()[batchv1.JobNameLabel]}
		if c.Get(ctx, key, &podsJob) != nil {
			return nil
		}
		owner := metav1.GetControllerOfNoCopy(&podsJob)
		if owner == nil || owner.Kind != kind.Kind {
			return nil
		}
		key.Name = owner.Name
		return []reconcile.Request{{NamespacedName: key}}
	})
}
