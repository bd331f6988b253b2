package controllers

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"strconv"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"k8s.io/client-go/tools/events"
	"k8s.io/utils/clock"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller/controllerutil"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

// clients are how both reconcilers reach the cluster.
type clients struct {
	// Client reads from the cache, which may lag.
	client.Client
	apiReader client.Reader
	events    events.EventRecorder
	clock     clock.PassiveClock
}

// errStale ends a reconcile that began from an outdated object. The newer one
// is on its way, and brings another.
var errStale = errors.New("the cached object is out of date")

// blocked is an error that keeps a reconcile from going on, and is shown in status.
type blocked struct{ work.Verdict }

func (b blocked) Error() string { return b.Message }

func blockedf(reason, format string, args ...any) error {
	return blocked{work.Verdict{Reason: reason, Message: fmt.Sprintf(format, args...)}}
}

func (c clients) files(ctx context.Context, namespace string) spec.Files {
	return manifest.Files(func(name string, into *corev1.ConfigMap) error {
		return c.apiReader.Get(ctx, client.ObjectKey{Namespace: namespace, Name: name}, into)
	})
}

// reload replaces an object. Reading into it would keep what has since been unset.
func reload[T any, P interface {
	*T
	client.Object
}](ctx context.Context, reader client.Reader, object P) error {
	whole := P(new(T))
	err := reader.Get(ctx, client.ObjectKeyFromObject(object), whole)
	if err == nil {
		*object = *whole
	}
	return err
}

// versionOf changes with an object's spec, and with the ConfigMaps that it reads.
func (c clients) versionOf(ctx context.Context, object client.Object, sources []*v1alpha1.Source) (string, error) {
	version := strconv.FormatInt(object.GetGeneration(), 10)
	for _, name := range configMapsOf(sources) {
		cached := metadataOf(configMapKind)
		if err := c.Get(ctx, client.ObjectKey{Namespace: object.GetNamespace(), Name: name}, cached); client.IgnoreNotFound(err) != nil {
			return "", err
		}
		version += " " + cached.ResourceVersion
	}
	return version, nil
}

// checkFresh must pass before children are made or deleted on the word of a cached object.
func (c clients) checkFresh(ctx context.Context, cached client.Object) error {
	kind, err := c.GroupVersionKindFor(cached)
	if err != nil {
		return err
	}
	current := metadataOf(kind)
	err = c.apiReader.Get(ctx, client.ObjectKeyFromObject(cached), current)
	if apierrors.IsNotFound(err) || err == nil && current.ResourceVersion != cached.GetResourceVersion() {
		return errStale
	}
	return err
}

func (c clients) writeStatus(ctx context.Context, object client.Object) error {
	err := c.Status().Update(ctx, object)
	if apierrors.IsConflict(err) || apierrors.IsNotFound(err) {
		return errStale
	}
	return err
}

func childLabels(owner metav1.Object, runName string) map[string]string {
	labels := map[string]string{run.LabelManagedBy: run.ManagedBy}
	if runName != "" {
		maps.Copy(labels, map[string]string{run.LabelRun: runName, run.LabelPlan: run.LabelValue(owner.GetName())})
	}
	return labels
}

// create makes a child unless the owner already has it, and returns its
// metadata. An object of that name which is someone else's is left alone.
func (c clients) create(ctx context.Context, owner client.Object, runName string, child client.Object) (metav1.Object, error) {
	kind, err := c.GroupVersionKindFor(child)
	if err != nil {
		return nil, err
	}
	labels := childLabels(owner, runName)
	maps.Copy(labels, child.GetLabels())
	child.SetLabels(labels)
	child.SetNamespace(owner.GetNamespace())
	if err := controllerutil.SetControllerReference(owner, child, c.Scheme()); err != nil {
		return nil, err
	}
	refusal := c.Create(ctx, child)
	refused := apierrors.IsForbidden(refusal) || apierrors.IsInvalid(refusal) || apierrors.IsBadRequest(refusal)
	if !refused && !apierrors.IsAlreadyExists(refusal) {
		return child, refusal
	}
	// A full quota refuses even what exists.
	existing := metadataOf(kind)
	switch err := c.apiReader.Get(ctx, client.ObjectKeyFromObject(child), existing); {
	case err != nil && refused:
		return nil, blockedf(v1alpha1.ReasonPodsCannotStart, "The cluster refuses the %s: %v", kind.Kind, refusal)
	case err != nil:
		return nil, err
	case !metav1.IsControlledBy(existing, owner):
		return nil, blockedf(v1alpha1.ReasonNameConflict, "%s %q exists and belongs to something else; delete or rename it", kind.Kind, child.GetName())
	}
	return existing, nil
}

// deleteObject deletes just this object, not a later one of its name, and its dependants with it.
func (c clients) deleteObject(ctx context.Context, object client.Object) error {
	err := c.Delete(ctx, object, client.Preconditions{UID: new(object.GetUID())}, client.PropagationPolicy(metav1.DeletePropagationBackground))
	if apierrors.IsConflict(err) {
		return nil
	}
	return client.IgnoreNotFound(err)
}

func (c clients) owned(ctx context.Context, owner client.Object, kind schema.GroupVersionKind) ([]*metav1.PartialObjectMetadata, error) {
	list := &metav1.PartialObjectMetadataList{}
	list.SetGroupVersionKind(kind.GroupVersion().WithKind(kind.Kind + "List"))
	err := c.List(ctx, list, client.InNamespace(owner.GetNamespace()), client.MatchingFields{byOwner: string(owner.GetUID())})
	children := make([]*metav1.PartialObjectMetadata, len(list.Items))
	for i := range list.Items {
		children[i] = &list.Items[i]
		children[i].SetGroupVersionKind(kind)
	}
	return children, err
}

// storeOverflow stores what the owner's status has no room for, and returns the rest.
func (c clients) storeOverflow(ctx context.Context, owner client.Object, runName string, specBytes int, whole *v1alpha1.Solution) (*v1alpha1.Solution, error) {
	// etcd takes 1.5 MiB an object. Annotations, which the cache drops, may
	// hold 256 KiB, and notes 50 KiB; 64 KiB more is for the rest of metadata and status.
	const objectBytes, maxBytes = (1536 - 256 - 50 - 64) << 10, 768 << 10
	short, parts, err := run.Fit(whole, min(maxBytes, objectBytes-specBytes), cmp.Or(runName, overflowPrefix(owner)))
	for i := 0; err == nil && i < len(parts); i++ {
		_, err = c.create(ctx, owner, runName, parts[i])
	}
	return short, err
}

// overflowPrefix begins the names of the overflow of a solution that no run has made.
func overflowPrefix(owner client.Object) string {
	return run.Name(owner.GetName(), string(owner.GetUID()))
}

// sizeOf is the bytes that a resource, or a part of one, is stored in.
func sizeOf[T any](stored T) int {
	data, _ := json.Marshal(stored) // it came from JSON
	return len(data)
}

// recordTransition records an event if the Ready condition has a new reason.
func (c clients) recordTransition(object client.Object, before *v1alpha1.State, verdict work.Verdict) {
	if before.ObservedGeneration == object.GetGeneration() && work.VerdictIn(before).Reason == verdict.Reason || verdict.Reason == v1alpha1.ReasonSolving {
		return
	}
	kind := corev1.EventTypeNormal
	switch {
	case verdict.Phase() == v1alpha1.PhaseFailed, verdict.Phase() == v1alpha1.PhasePartial,
		verdict.Reason == v1alpha1.ReasonPodsCannotStart, verdict.Reason == v1alpha1.ReasonConfigMapNotFound,
		verdict.Reason == v1alpha1.ReasonRoadServerUnavailable:
		kind = corev1.EventTypeWarning
	}
	c.events.Eventf(object, nil, kind, verdict.Reason, "Reconcile", "%s", phrase.Clip(verdict.Message))
}
