// Package cluster reads plans and their inputs for the command line, with the
// user's kubeconfig.
package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/runtime"
	_ "k8s.io/client-go/plugin/pkg/client/auth"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/tools/clientcmd"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/spec"
)

// Cluster connects only once it is asked for something.
type Cluster struct {
	ctx     context.Context
	config  clientcmd.ClientConfig
	connect func() (client.WithWatch, error)
}

// New returns the cluster of a kubeconfig, for as long as the context lasts.
func New(ctx context.Context, config clientcmd.ClientConfig) *Cluster {
	connect := sync.OnceValues(func() (client.WithWatch, error) { return newClient(config) })
	return &Cluster{ctx: ctx, config: config, connect: connect}
}

func newClient(config clientcmd.ClientConfig) (client.WithWatch, error) {
	server, err := Config(config)
	if err != nil {
		return nil, err
	}
	scheme := runtime.NewScheme()
	if err := errors.Join(corev1.AddToScheme(scheme), v1alpha1.AddToScheme(scheme)); err != nil {
		return nil, err
	}
	server.Timeout = cmp.Or(server.Timeout, time.Minute)
	return client.NewWithWatch(server, client.Options{Scheme: scheme})
}

// Config is how to reach the API server. It leaves pacing to the server's
// priority and fairness.
func Config(config clientcmd.ClientConfig) (*rest.Config, error) {
	server, err := config.ClientConfig()
	if clientcmd.IsEmptyConfig(err) {
		return nil, errors.New("there is no kubeconfig; set KUBECONFIG or --kubeconfig")
	}
	if err != nil {
		return nil, err
	}
	server.QPS = -1
	return server, nil
}

func (c *Cluster) get(namespace, name string, into client.Object) error {
	api, err := c.connect()
	if err == nil && namespace == "" {
		namespace, _, err = c.config.Namespace()
	}
	if err != nil {
		return err
	}
	return api.Get(c.ctx, client.ObjectKey{Namespace: namespace, Name: name}, into)
}

// Files reads the ConfigMaps of a namespace.
func (c *Cluster) Files(namespace string) spec.Files {
	return manifest.Files(func(name string, into *corev1.ConfigMap) error { return c.get(namespace, name, into) })
}

// Plan reads one plan.
func (c *Cluster) Plan(namespace, name string) (*v1alpha1.RoutingPlan, error) {
	plan := &v1alpha1.RoutingPlan{}
	if err := c.get(namespace, name, plan); err != nil {
		return nil, err
	}
	return plan, nil
}

// Reference names a plan or a dispatch.
type Reference struct {
	Dispatch bool
	Name     string
}

// ParseReference reads routingplan/NAME or dispatch/NAME, in any spelling that
// kubectl takes or prints.
func ParseReference(text string) (Reference, bool) {
	kind, name, _ := strings.Cut(text, "/")
	switch strings.TrimSuffix(strings.ToLower(kind), "."+v1alpha1.GroupVersion.Group) {
	case "routingplan", "routingplans", "rp":
		return Reference{Name: name}, name != ""
	case "dispatch", "dispatches":
		return Reference{Dispatch: true, Name: name}, name != ""
	}
	return Reference{}, false
}

func (r Reference) String() string {
	if r.Dispatch {
		return "dispatch/" + r.Name
	}
	return "routingplan/" + r.Name
}

// Fetch adds a resource to a manifest, and returns it.
func (c *Cluster) Fetch(r Reference, into *manifest.Manifest) (client.Object, error) {
	var object client.Object
	if r.Dispatch {
		day := &v1alpha1.Dispatch{}
		into.Dispatches = append(into.Dispatches, day)
		object = day
	} else {
		plan := &v1alpha1.RoutingPlan{}
		into.Plans = append(into.Plans, plan)
		object = plan
	}
	if err := c.get("", r.Name, object); err != nil {
		return nil, fmt.Errorf("%s: %w", r, err)
	}
	return object, nil
}
