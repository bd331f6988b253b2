package local

import (
	"bytes"
	"compress/gzip"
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

// storePlan moves a plan's files into ConfigMaps of its own.
func (w *Workspace) storePlan(plan *v1alpha1.RoutingPlan, out *manifest.Manifest) error {
	s := w.newFileStore(plan.ObjectMeta, spec.Sources(plan.Spec.DeepCopy()), out)
	s.storeMatrices("", &plan.Spec.Instance.Travel)
	s.storeFile("instance", plan.Spec.Instance.From)
	s.storeFile("vehicles", plan.Spec.Instance.VehiclesFrom)
	s.storeFile("products", plan.Spec.Instance.Products)
	s.storeFile("places", plan.Spec.Instance.Places)
	if history := plan.Spec.Uncertainty.History; history != nil {
		s.storeFile("history", history.From)
	}
	return s.err
}

// storeDay does the same for a Dispatch. Its ConfigMaps get other names than those of a
// plan of the same name.
func (w *Workspace) storeDay(d *v1alpha1.Dispatch, out *manifest.Manifest) error {
	if d.Spec.Orders == nil {
		return nil
	}
	s := w.newFileStore(d.ObjectMeta, spec.DispatchSources(d.Spec.DeepCopy()), out)
	s.storeMatrices("orders-", &d.Spec.Orders.Travel)
	s.storeFile("orders", d.Spec.Orders.From)
	s.storeFile("orders-products", d.Spec.Orders.Products)
	s.storeFile("orders-places", d.Spec.Orders.Places)
	return s.err
}

// A fileStore adds the files of one resource to a manifest, as ConfigMaps.
type fileStore struct {
	owner metav1.ObjectMeta
	files spec.Files
	out   *manifest.Manifest
	// written spares a second copy of an OSRM reply that gives both matrices.
	written map[string][]v1alpha1.Source
	err     error
}

func (w *Workspace) newFileStore(owner metav1.ObjectMeta, given []*v1alpha1.Source, out *manifest.Manifest) *fileStore {
	return &fileStore{
		owner:   owner,
		files:   w.files(owner.Namespace, given...),
		out:     out,
		written: map[string][]v1alpha1.Source{},
	}
}

func (s *fileStore) storeMatrices(rolePrefix string, travel *v1alpha1.Travel) {
	travel.DistancesFrom = fewEnough(s.split(rolePrefix+"distances", travel.DistancesFrom))
	travel.DurationsFrom = fewEnough(s.split(rolePrefix+"durations", travel.DurationsFrom))
}

// storeFile has a source, which may be nil, refer to the stored copy of its file.
func (s *fileStore) storeFile(role string, source *v1alpha1.Source) {
	if source != nil {
		*source = continued(s.split(role, []v1alpha1.Source{*source}))
	}
}

// split stores one file in as many ConfigMaps as it takes, and gives a source for each.
func (s *fileStore) split(role string, sources []v1alpha1.Source) []v1alpha1.Source {
	if len(sources) == 0 {
		return nil
	}
	identity := fmt.Sprint(sources)
	if parts := s.written[identity]; parts != nil {
		return slices.Clone(parts)
	}
	data, readErr := spec.Join(role, sources, s.files)
	zipped, zipErr := gzipped(data)
	s.err = errors.Join(s.err, readErr, zipErr)

	prefix := strings.TrimRight(s.owner.Name[:min(len(s.owner.Name), 200)], ".-")
	var parts []v1alpha1.Source
	for chunk := range slices.Chunk(zipped, partBytes) {
		part := sources[0]
		part.ConfigMap = fmt.Sprintf("%s-%s-%d", prefix, role, len(parts))
		part.Key = role + ".gz"
		part.ContinuedIn = nil
		parts = append(parts, part)
		s.out.ConfigMaps = append(s.out.ConfigMaps, &corev1.ConfigMap{
			TypeMeta:   metav1.TypeMeta{APIVersion: "v1", Kind: "ConfigMap"},
			ObjectMeta: metav1.ObjectMeta{Name: part.ConfigMap, Namespace: s.owner.Namespace},
			BinaryData: map[string][]byte{part.Key: chunk},
		})
	}
	s.written[identity] = parts
	return parts
}

// gzipped compresses a file, unless it is compressed already.
func gzipped(data []byte) ([]byte, error) {
	if bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		return data, nil
	}
	var zipped bytes.Buffer
	zipper := gzip.NewWriter(&zipped)
	_, _ = zipper.Write(data) // Close reports its error
	err := zipper.Close()
	return zipped.Bytes(), err
}

// continued makes one source of the parts of a file.
func continued(parts []v1alpha1.Source) v1alpha1.Source {
	source := parts[0]
	var further []string
	for _, part := range parts[1:] {
		further = append(further, part.ConfigMap)
	}
	if further != nil {
		source.ContinuedIn = &further
	}
	return source
}

// fewEnough joins the parts of a matrix into no more sources than a plan may list.
func fewEnough(parts []v1alpha1.Source) []v1alpha1.Source {
	const mostSources = 128
	partsEach := max(1, (len(parts)+mostSources-1)/mostSources)
	var sources []v1alpha1.Source
	for some := range slices.Chunk(parts, partsEach) {
		sources = append(sources, continued(some))
	}
	return sources
}
