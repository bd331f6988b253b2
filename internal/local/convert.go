package local

import (
	"cmp"
	"context"
	"encoding/json"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/manifest"
)

const (
	// A client-side apply copies an object into an annotation of at most 256 KiB.
	mostInlineBytes = 240 << 10
	// Base64 makes a part of a file a third larger.
	partBytes = 180 << 10
	// mostObjectBytes is etcd's default limit.
	mostObjectBytes = 1536 << 10
)

// Convert gives a manifest that kubectl apply takes. A plan has its files
// inline if they fit, and otherwise in ConfigMaps, gzipped and split.
func (w *Workspace) Convert(ctx context.Context, note func(string)) (*manifest.Manifest, error) {
	// Checking a Dispatch puts its files inline.
	asGiven := make([]*v1alpha1.DispatchSpec, len(w.Dispatches))
	for i, d := range w.Dispatches {
		asGiven[i] = d.Spec.DeepCopy()
	}
	resolved, err := w.checkAll(ctx, note, note)
	if err != nil {
		return nil, err
	}
	out := &manifest.Manifest{}
	for _, plan := range w.Plans {
		converted := &v1alpha1.RoutingPlan{
			TypeMeta:   plan.TypeMeta,
			ObjectMeta: authoredMeta(plan.ObjectMeta),
			Spec:       resolved[plan].input.Saved(),
		}
		converted.Spec.Search = plan.Spec.Search // without the defaults
		if sizeOf(converted) > mostInlineBytes {
			converted.Spec = *plan.Spec.DeepCopy()
			if err := cmp.Or(w.storePlan(converted, out), checkSize("plan", converted, note)); err != nil {
				return nil, err
			}
		}
		out.Plans = append(out.Plans, converted)
	}
	for i, d := range w.Dispatches {
		converted := &v1alpha1.Dispatch{TypeMeta: d.TypeMeta, ObjectMeta: authoredMeta(d.ObjectMeta), Spec: d.Spec}
		if sizeOf(converted) > mostInlineBytes {
			converted.Spec = *asGiven[i]
			if err := cmp.Or(w.storeDay(converted, out), checkSize("dispatch", converted, note)); err != nil {
				return nil, err
			}
		}
		out.Dispatches = append(out.Dispatches, converted)
	}
	return out, nil
}

func sizeOf(object metav1.Object) int {
	data, _ := json.Marshal(object) // a resource always encodes
	return len(data)
}

func checkSize(noun string, object metav1.Object, note func(string)) error {
	name := noun + " " + object.GetName()
	size := sizeOf(object)
	if size > mostObjectBytes {
		return Faultf("%s takes %.1f MiB, over the 1.5 MiB that etcd stores; "+
			"give its customers as a file of orders, and its matrices as files", name, float64(size)/(1<<20))
	}
	if size > mostInlineBytes {
		note(name + " is too large for a client-side apply; use kubectl apply --server-side")
	}
	return nil
}

// authoredMeta drops the metadata that a cluster has added.
func authoredMeta(given metav1.ObjectMeta) metav1.ObjectMeta {
	delete(given.Annotations, corev1.LastAppliedConfigAnnotation)
	return metav1.ObjectMeta{
		Name:        given.Name,
		Namespace:   given.Namespace,
		Labels:      given.Labels,
		Annotations: given.Annotations,
	}
}
