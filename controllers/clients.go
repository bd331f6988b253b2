package controllers

import (
	"context"
	"encoding/json"
	"maps"
	"strconv"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/tools/events"
	"k8s.io/utils/clock"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller/controllerutil"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/job"
	"github.com/stowroute/stowroute/controllers/internal/objectcache"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/spec"
)

// clients are how both reconcilers reach the cluster.
type clients struct {
	// Client reads from the cache, which may lag.
	client.Client
	apiReader client.Reader
	events    events.EventRecorder
	clock     clock.PassiveClock
}

func (c clients) filesIn(ctx context.Context, namespace string) spec.Files {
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
	if err := reader.Get(ctx, client.ObjectKeyFromObject(object), whole); err != nil {
		return err
	}
	*object = *whole
	return nil
}

// versionOf changes with the spec of a plan or a Dispatch, and with the ConfigMaps that it reads.
func (c clients) versionOf(ctx context.Context, object client.Object) (string, error) {
	version := strconv.FormatInt(object.GetGeneration(), 10)
	for _, name := range objectcache.ConfigMapsOf(object) {
		file := objectcache.MetadataOf(objectcache.ConfigMapKind)
		err := c.Get(ctx, client.ObjectKey{Namespace: object.GetNamespace(), Name: name}, file)
		if client.IgnoreNotFound(err) != nil {
			return "", err
		}
		version += " " + file.ResourceVersion
	}
	return version, nil
}

// checkFresh gives [errStale] unless the API server has the same version of an object.
func (c clients) checkFresh(ctx context.Context, cached client.Object) error {
	kind, err := c.GroupVersionKindFor(cached)
	if err != nil {
		return err
	}
	current := objectcache.MetadataOf(kind)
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

// create makes a child unless the owner already has it, and returns its
// metadata. An object of that name which is someone else's is left alone.
func (c clients) create(
	ctx context.Context, owner client.Object, runName string, child client.Object,
) (metav1.Object, error) {
	kind, err := c.GroupVersionKindFor(child)
	if err != nil {
		return nil, err
	}
	childLabels := job.Labels(owner, runName)
	maps.Copy(childLabels, child.GetLabels())
	child.SetLabels(childLabels)
	child.SetNamespace(owner.GetNamespace())
	if err := controllerutil.SetControllerReference(owner, child, c.Scheme()); err != nil {
		return nil, err
	}
	createErr := c.Create(ctx, child)
	refused := apierrors.IsForbidden(createErr) || apierrors.IsInvalid(createErr) || apierrors.IsBadRequest(createErr)
	if !refused && !apierrors.IsAlreadyExists(createErr) {
		return child, createErr
	}
	// A full quota refuses even what exists.
	existing := objectcache.MetadataOf(kind)
	err = c.apiReader.Get(ctx, client.ObjectKeyFromObject(child), existing)
	switch {
	case err != nil && refused:
		return nil, blockedf(v1alpha1.ReasonPodsCannotStart, "The cluster refuses the %s: %v", kind.Kind, createErr)
	case err != nil:
		return nil, err
	case !metav1.IsControlledBy(existing, owner):
		const conflict = "%s %q exists and belongs to something else; delete or rename it"
		return nil, blockedf(v1alpha1.ReasonNameConflict, conflict, kind.Kind, child.GetName())
	}
	return existing, nil
}

// deleteObject deletes just this object, not a later one of its name, and its dependants with it.
func (c clients) deleteObject(ctx context.Context, object client.Object) error {
	thisOne := client.Preconditions{UID: new(object.GetUID())}
	err := c.Delete(ctx, object, thisOne, client.PropagationPolicy(metav1.DeletePropagationBackground))
	if apierrors.IsConflict(err) {
		return nil
	}
	return client.IgnoreNotFound(err)
}

// listOwned reads from the cache the objects that an owner controls.
func (c clients) listOwned(ctx context.Context, owner metav1.Object, into client.ObjectList) error {
	ofOwner := client.MatchingFields{objectcache.ByOwner: string(owner.GetUID())}
	return c.List(ctx, into, client.InNamespace(owner.GetNamespace()), ofOwner)
}

// sizeOf is the bytes that a resource, or a part of one, is stored in.
func sizeOf[T any](stored T) int {
	data, _ := json.Marshal(stored) // it came from JSON
	return len(data)
}
