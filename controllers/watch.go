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
)

func (r *planReconciler) watch(mgr manager.Manager) error {
	b := builder.ControllerManagedBy(mgr).
		For(&v1alpha1.RoutingPlan{}).
		Watches(metadataOf(configMapKind), r.referrers(&v1alpha1.RoutingPlanList{}, byConfigMap)).
		Watches(&v1alpha1.RoutingPlan{}, r.referrers(&v1alpha1.RoutingPlanList{}, byPlan))
	return r.watchRuns(b, planKind).Complete(r)
}

func (r *dispatchReconciler) watch(mgr manager.Manager) error {
	b := builder.ControllerManagedBy(mgr).
		For(&v1alpha1.Dispatch{}).
		Watches(metadataOf(configMapKind), r.referrers(&v1alpha1.DispatchList{}, byConfigMap)).
		Watches(&v1alpha1.RoutingPlan{}, r.referrers(&v1alpha1.DispatchList{}, byPlan))
	return r.watchRuns(b, dispatchKind).Complete(r)
}

// referrers wakes the objects that name the changed one in an index.
func (c clients) referrers(empty client.ObjectList, index string) handler.EventHandler {
	return handler.EnqueueRequestsFromMapFunc(func(ctx context.Context, changed client.Object) (requests []reconcile.Request) {
		list := empty.DeepCopyObject().(client.ObjectList)
		err := c.List(ctx, list, client.InNamespace(changed.GetNamespace()), client.MatchingFields{index: changed.GetName()}, client.UnsafeDisableDeepCopy)
		if err == nil {
			err = meta.EachListItem(list, func(item runtime.Object) error {
				requests = append(requests, reconcile.Request{NamespacedName: client.ObjectKeyFromObject(item.(client.Object))})
				return nil
			})
		}
		if err != nil {
			log.FromContext(ctx).Error(err, "finding what refers to an object", "name", changed.GetName())
		}
		return requests
	})
}

// watchRuns wakes the resources of a kind when a child or a pod of their runs changes.
func (c clients) watchRuns(b *builder.Builder, ownerKind schema.GroupVersionKind) *builder.Builder {
	for _, kind := range metadataKinds {
		b = b.Owns(metadataOf(kind))
	}
	return b.Owns(&batchv1.Job{}).Watches(&corev1.Pod{}, handler.EnqueueRequestsFromMapFunc(func(ctx context.Context, pod client.Object) []reconcile.Request {
		var job batchv1.Job
		key := client.ObjectKey{Namespace: pod.GetNamespace(), Name: pod.GetLabels()[batchv1.JobNameLabel]}
		if c.Get(ctx, key, &job) != nil {
			return nil
		}
		owner := metav1.GetControllerOfNoCopy(&job)
		if owner == nil || owner.Kind != ownerKind.Kind {
			return nil
		}
		key.Name = owner.Name
		return []reconcile.Request{{NamespacedName: key}}
	}))
}
