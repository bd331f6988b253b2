package local

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/spec"
)

// A client-side apply copies an object into an annotation of at most 256 KiB.
// Base64 makes a part a third larger.
const (
	mostInlineBytes = 240 << 10
	partBytes       = 180 << 10
)

// mostObjectBytes is etcd's default limit.
const mostObjectBytes = 1536 << 10

// Convert gives a manifest that kubectl apply takes. A plan has its files
// inline if they fit, and otherwise in ConfigMaps, gzipped and split.
func (w *Workspace) Convert(note func(string)) (*manifest.Manifest, error) {
	asGiven := make([]*v1alpha1.DispatchSpec, len(w.Dispatches))
	for i, d := range w.Dispatches {
		asGiven[i] = d.Spec.DeepCopy()
	}
	inputs, err := w.check(note, note)
	if err != nil {
		return nil, err
	}
	out := &manifest.Manifest{}
	for _, plan := range w.Plans {
		converted := &v1alpha1.RoutingPlan{TypeMeta: plan.TypeMeta, ObjectMeta: fresh(plan.ObjectMeta), Spec: inputs[plan].Spec}
		converted.Spec.Search = plan.Spec.Search
		if sizeOf(converted) > mostInlineBytes {
			converted.Spec = *plan.Spec.DeepCopy()
			if err := cmp.Or(w.storePlan(converted, out), checkSize("plan", converted, note)); err != nil {
				return nil, err
			}
		}
		out.Plans = append(out.Plans, converted)
	}
	for i, d := range w.Dispatches {
		converted := &v1alpha1.Dispatch{TypeMeta: d.TypeMeta, ObjectMeta: fresh(d.ObjectMeta), Spec: d.Spec}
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

func checkSize(kind string, object metav1.Object, note func(string)) error {
	if size := sizeOf(object); size > mostObjectBytes {
		return Faultf("%s %s takes %.1f MiB, over the 1.5 MiB that etcd stores; give its customers as a file of orders, and its matrices as files", kind, object.GetName(), float64(size)/(1<<20))
	} else if size > mostInlineBytes {
		note(fmt.Sprintf("%s %s is too large for a client-side apply; use kubectl apply --server-side", kind, object.GetName()))
	}
	return nil
}

func fresh(meta metav1.ObjectMeta) metav1.ObjectMeta {
	delete(meta.Annotations, corev1.LastAppliedConfigAnnotation)
	return metav1.ObjectMeta{Name: meta.Name, Namespace: meta.Namespace, Labels: meta.Labels, Annotations: meta.Annotations}
}

// storePlan moves a plan's files into ConfigMaps of its own.
func (w *Workspace) storePlan(plan *v1alpha1.RoutingPlan, out *manifest.Manifest) error {
	s := storer{owner: plan.ObjectMeta, out: out, files: w.files(plan.Namespace, spec.Sources(plan.Spec.DeepCopy())), written: map[string][]v1alpha1.Source{}}
	s.matrices("", &plan.Spec.Instance.Travel)
	s.whole("instance", plan.Spec.Instance.From)
	s.whole("vehicles", plan.Spec.Instance.VehiclesFrom)
	if history := plan.Spec.Uncertainty.History; history != nil {
		s.whole("history", history.From)
	}
	return s.err
}

// storeDay gives its ConfigMaps other names than a plan of the same name has.
func (w *Workspace) storeDay(d *v1alpha1.Dispatch, out *manifest.Manifest) error {
	if d.Spec.Orders == nil {
		return nil
	}
	s := storer{owner: d.ObjectMeta, out: out, files: w.files(d.Namespace, spec.DispatchSources(d.Spec.DeepCopy())), written: map[string][]v1alpha1.Source{}}
	s.matrices("orders-", &d.Spec.Orders.Travel)
	s.whole("orders", d.Spec.Orders.From)
	return s.err
}

func (s *storer) matrices(prefix string, travel *v1alpha1.Travel) {
	travel.DistancesFrom = fewEnough(s.split(prefix+"distances", travel.DistancesFrom))
	travel.DurationsFrom = fewEnough(s.split(prefix+"durations", travel.DurationsFrom))
}

func (s *storer) whole(role string, source *v1alpha1.Source) {
	if source != nil {
		*source = continued(s.split(role, []v1alpha1.Source{*source}))
	}
}

// continued makes one source of the parts of a file.
func continued(parts []v1alpha1.Source) v1alpha1.Source {
	source := parts[0]
	if len(parts) > 1 {
		source.ContinuedIn = &[]string{}
	}
	for _, part := range parts[1:] {
		*source.ContinuedIn = append(*source.ContinuedIn, part.ConfigMap)
	}
	return source
}

// fewEnough joins the parts of a matrix into no more sources than a plan may list.
func fewEnough(parts []v1alpha1.Source) (sources []v1alpha1.Source) {
	const most = 128
	for some := range slices.Chunk(parts, max(1, (len(parts)+most-1)/most)) {
		sources = append(sources, continued(some))
	}
	return sources
}

type storer struct {
	owner metav1.ObjectMeta
	out   *manifest.Manifest
	files spec.Files
	// written spares a second copy of an OSRM reply that gives both matrices.
	written map[string][]v1alpha1.Source
	err     error
}

func (s *storer) split(role string, sources []v1alpha1.Source) (parts []v1alpha1.Source) {
	if len(sources) == 0 {
		return nil
	}
	identity := fmt.Sprint(sources)
	if parts = s.written[identity]; parts != nil {
		return slices.Clone(parts)
	}
	data, err := spec.Join("", sources, s.files)
	if !bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		var zipped bytes.Buffer
		zipper := gzip.NewWriter(&zipped)
		_, _ = zipper.Write(data) // Close reports its error
		err = errors.Join(err, zipper.Close())
		data = zipped.Bytes()
	}
	s.err = errors.Join(s.err, err)
	for chunk := range slices.Chunk(data, partBytes) {
		part := sources[0]
		part.Key, part.ContinuedIn = role+".gz", nil
		part.ConfigMap = fmt.Sprintf("%s-%s-%d", strings.TrimRight(s.owner.Name[:min(len(s.owner.Name), 200)], ".-"), role, len(parts))
		s.out.ConfigMaps = append(s.out.ConfigMaps, &corev1.ConfigMap{
			TypeMeta:   metav1.TypeMeta{APIVersion: "v1", Kind: "ConfigMap"},
			ObjectMeta: metav1.ObjectMeta{Name: part.ConfigMap, Namespace: s.owner.Namespace},
			BinaryData: map[string][]byte{part.Key: chunk},
		})
		parts = append(parts, part)
	}
	s.written[identity] = parts
	return parts
}
