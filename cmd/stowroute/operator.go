package main

import (
	"log/slog"
	"os"
	"time"

	"github.com/go-logr/logr"
	"github.com/spf13/cobra"
	"k8s.io/apimachinery/pkg/api/resource"
	"k8s.io/klog/v2"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/yaml"

	"github.com/stowroute/stowroute/controllers"
	"github.com/stowroute/stowroute/internal/cluster"
	"github.com/stowroute/stowroute/internal/local"
)

type operatorFlags struct {
	clusterFlags
	options     controllers.Options
	etcdBudget  resource.QuantityValue
	roadServers []string
}

func operatorCommand() *cobra.Command {
	f := operatorFlags{
		options:    controllers.Options{Pod: os.Getenv("POD_NAME")},
		etcdBudget: resource.QuantityValue{Quantity: resource.MustParse("512Mi")},
	}
	cmd := &cobra.Command{
		Use:   "operator",
		Short: "Run the controllers (what the Deployment runs)",
		Args:  cobra.NoArgs,
		RunE:  f.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&f.options.WorkerImage, "worker-image", "",
		"the workers' `image` (default that of the pod named by POD_NAME)")
	flags.StringSliceVar(&f.options.WatchNamespaces, "watch-namespaces", nil,
		"serve only these namespaces (default all)")
	flags.DurationVar(&f.options.Retention, "retention", time.Hour,
		"how long a finished run's Job and ConfigMaps are kept")
	flags.Var(&f.etcdBudget, "etcd-budget", "the most `bytes` that all runs write to etcd in ten minutes")
	flags.DurationVar(&f.options.ReconcileTimeout, "reconcile-timeout", controllers.DefaultReconcileTimeout,
		"how long the operator itself may compute for one resource at a time before it fails that resource")
	flags.StringArrayVar(&f.roadServers, "road-server", nil, "a road `server` that plans may pick: {name, kind, url}, "+
		"and perhaps keyFile with keyHeader or keyParameter; may be repeated")
	flags.BoolVar(&f.options.LeaderElect, "leader-elect", false,
		"work only while holding the lease in the operator's namespace")
	flags.StringVar(&f.options.MetricsAddress, "metrics-bind-address", ":8080",
		"where to serve /metrics; 0 for nowhere")
	flags.StringVar(&f.options.ProbeAddress, "health-probe-bind-address", ":8081",
		"where to serve /healthz and /readyz; 0 for nowhere")
	f.add(cmd)
	return cmd
}

func (f *operatorFlags) run(cmd *cobra.Command, _ []string) (err error) {
	options := f.options
	options.EtcdBudget = f.etcdBudget.Value()
	if options.EtcdBudget < 1<<20 {
		return local.Faultf("--etcd-budget: %s is under 1Mi; give a size such as 512Mi", f.etcdBudget.String())
	}
	if options.ReconcileTimeout < time.Second {
		return local.Faultf("--reconcile-timeout: %v is under 1s; give a time such as 2m", options.ReconcileTimeout)
	}
	options.RoadServers, err = parseRoadServers(f.roadServers)
	if err != nil {
		return err
	}
	logger := logr.FromSlogHandler(slog.NewJSONHandler(cmd.ErrOrStderr(), nil))
	log.SetLogger(logger)
	klog.SetLogger(logger)
	kubeconfig := f.config()
	apiServer, err := cluster.Config(kubeconfig)
	if err != nil {
		return err
	}
	options.Namespace, _, err = kubeconfig.Namespace()
	if err != nil {
		return err
	}
	return controllers.Run(cmd.Context(), apiServer, options)
}

func parseRoadServers(texts []string) ([]controllers.RoadServer, error) {
	const example = "{name: trucks, kind: Valhalla, url: http://valhalla:8002}"
	var servers []controllers.RoadServer
	for i, text := range texts {
		var server controllers.RoadServer
		// The error is left out, since it may quote a key.
		if yaml.UnmarshalStrict([]byte(text), &server) != nil {
			return nil, local.Faultf("--road-server number %d must be as in %s", i+1, example)
		}
		servers = append(servers, server)
	}
	return servers, nil
}
