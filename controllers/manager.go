// Package controllers is the operator: it runs a Job for each RoutingPlan,
// publishes the best verified result, and works out Dispatches.
package controllers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	coordinationv1 "k8s.io/api/coordination/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/client-go/rest"
	"k8s.io/utils/clock"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/config"
	"sigs.k8s.io/controller-runtime/pkg/healthz"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	metricsserver "sigs.k8s.io/controller-runtime/pkg/metrics/server"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/job"
	"github.com/stowroute/stowroute/controllers/internal/objectcache"
	"github.com/stowroute/stowroute/controllers/internal/roadfetch"
	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/internal/run"
)

// Options configure the operator.
type Options struct {
	// Namespace and Pod are the operator's own. The lease is kept in that
	// namespace, and workers run that pod's image.
	Namespace, Pod string
	// WorkerImage is for an operator that runs outside the cluster.
	WorkerImage string
	// WatchNamespaces limits the operator. Empty is all namespaces.
	WatchNamespaces []string
	// Retention is how long a finished run's Job and ConfigMaps are kept.
	Retention time.Duration
	// EtcdBudget is the most bytes that all runs write to etcd in ten minutes. 0 is 512 MiB.
	EtcdBudget int64
	// ReconcileTimeout is how long one reconcile may compute, not counting its waits for
	// the API server. 0 is [DefaultReconcileTimeout].
	ReconcileTimeout time.Duration
	LeaderElect      bool
	// An empty address serves nothing.
	MetricsAddress, ProbeAddress string
	// RoadServers are all that a plan can have requests sent to.
	RoadServers []RoadServer
}

// DefaultReconcileTimeout leaves the largest inputs time even on a busy node.
const DefaultReconcileTimeout = 5 * time.Minute

// RoadServer is a server that plans may pick by its name.
type RoadServer struct {
	Name string `json:"name"`
	// Kind is Valhalla or OSRM.
	Kind string `json:"kind"`
	URL  string `json:"url"`
	// KeyFile, if set, holds a key to send in the header KeyHeader, or as the query parameter KeyParameter.
	KeyFile      string `json:"keyFile,omitempty"`
	KeyHeader    string `json:"keyHeader,omitempty"`
	KeyParameter string `json:"keyParameter,omitempty"`
}

// Each controller has this many reconciles at once.
const concurrentReconciles = 6

// Run runs the operator until the context ends. The process should then exit,
// since the lease has been given up.
func Run(ctx context.Context, cluster *rest.Config, options Options) error {
	mgr, err := newManager(cluster, options)
	if err != nil {
		return err
	}
	if _, err := setUp(ctx, mgr, newClients(mgr), options); err != nil {
		return err
	}
	if err := mgr.Add(planCounter{cache: mgr.GetClient()}); err != nil {
		return err
	}
	return mgr.Start(ctx)
}

func newScheme() (*runtime.Scheme, error) {
	scheme := runtime.NewScheme()
	return scheme, errors.Join(
		corev1.AddToScheme(scheme),
		batchv1.AddToScheme(scheme),
		rbacv1.AddToScheme(scheme),
		coordinationv1.AddToScheme(scheme),
		v1alpha1.AddToScheme(scheme),
	)
}

func newManager(cluster *rest.Config, options Options) (manager.Manager, error) {
	scheme, err := newScheme()
	if err != nil {
		return nil, err
	}
	return manager.New(cluster, manager.Options{
		Scheme:     scheme,
		Cache:      objectcache.Options(options.WatchNamespaces),
		Controller: config.Controller{MaxConcurrentReconciles: concurrentReconciles, SkipNameValidation: new(true)},

		LeaderElection:                options.LeaderElect,
		LeaderElectionID:              leaseName(options.WatchNamespaces),
		LeaderElectionNamespace:       options.Namespace,
		LeaderElectionReleaseOnCancel: true,

		Metrics:                metricsserver.Options{BindAddress: cmp.Or(options.MetricsAddress, "0")},
		HealthProbeBindAddress: options.ProbeAddress,
	})
}

// leaseName is the same for operators that serve the same namespaces, and for no others.
func leaseName(namespaces []string) string {
	if len(namespaces) == 0 {
		return "stowroute"
	}
	return run.Name("stowroute", slices.Compact(slices.Sorted(slices.Values(namespaces)))...)
}

func newClients(mgr manager.Manager) clients {
	return clients{
		Client:    mgr.GetClient(),
		apiReader: mgr.GetAPIReader(),
		events:    mgr.GetEventRecorder("stowroute"),
		clock:     clock.RealClock{},
	}
}

func setUp(ctx context.Context, mgr manager.Manager, c clients, options Options) (*runner, error) {
	image, err := workerImage(ctx, c.apiReader, options)
	if err != nil {
		return nil, err
	}
	if err := objectcache.AddIndexes(ctx, mgr.GetFieldIndexer()); err != nil {
		return nil, err
	}
	r := newRunner(c, image, options)
	r.roadServers, err = newRoadServers(ctx, options.RoadServers)
	if err != nil {
		return nil, err
	}
	synced := func(request *http.Request) error {
		if !mgr.GetCache().WaitForCacheSync(request.Context()) {
			return errors.New("the caches are not filled yet")
		}
		return nil
	}
	return r, errors.Join(
		(&planReconciler{runner: r}).watch(mgr),
		(&dispatchReconciler{runner: r}).watch(mgr),
		mgr.AddHealthzCheck("ping", healthz.Ping),
		mgr.AddHealthzCheck("reconciles", r.guard.CheckHealth),
		mgr.AddReadyzCheck("caches", synced),
	)
}

func newRoadServers(ctx context.Context, given []RoadServer) (*roadfetch.Servers, error) {
	var servers []roads.Server
	for _, server := range given {
		servers = append(servers, roads.Server{
			Name:         server.Name,
			Kind:         roads.Kind(server.Kind),
			URL:          server.URL,
			KeyFile:      server.KeyFile,
			KeyHeader:    server.KeyHeader,
			KeyParameter: server.KeyParameter,
		})
	}
	return roadfetch.NewServers(ctx, servers)
}

// workerImage is the one named in the options, or else the operator's own.
func workerImage(ctx context.Context, reader client.Reader, options Options) (job.Image, error) {
	if options.WorkerImage != "" {
		return job.Image{Name: options.WorkerImage, PullPolicy: corev1.PullIfNotPresent}, nil
	}
	if options.Pod == "" {
		return job.Image{}, errors.New("outside a pod, the workers' image must be named")
	}
	var pod corev1.Pod
	if err := reader.Get(ctx, client.ObjectKey{Namespace: options.Namespace, Name: options.Pod}, &pod); err != nil {
		return job.Image{}, fmt.Errorf("looking up the operator's own image: %w", err)
	}
	for _, c := range pod.Spec.Containers {
		if c.Name == "operator" {
			return job.Image{Name: c.Image, PullPolicy: c.ImagePullPolicy, PullSecrets: pod.Spec.ImagePullSecrets}, nil
		}
	}
	const fault = "pod %q has no container named operator to take the workers' image from"
	return job.Image{}, fmt.Errorf(fault, pod.Name)
}
