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

func operatorCommand() *cobra.Command {
	var f clusterFlags
	var roadServers []string
	options := controllers.Options{Pod: os.Getenv("POD_NAME")}
	budget := resource.QuantityValue{Quantity: resource.MustParse("512Mi")}
	cmd := &cobra.Command{
		Use: "operator", Short: "Run the controllers (what the Deployment runs)", Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if options.EtcdBudget = budget.Value(); options.EtcdBudget < 1<<20 {
				return local.Faultf("--etcd-budget: %s is under 1Mi; give a size such as 512Mi", budget.String())
			}
			for i, text := range roadServers {
				var server controllers.RoadServer
				// The error is left out, since it may quote a key.
				if yaml.UnmarshalStrict([]byte(text), &server) != nil {
					return local.Faultf("--road-server number %d must be as in {name: trucks, kind: Valhalla, url: http://valhalla:8002}", i+1)
				}
				options.RoadServers = append(options.RoadServers, server)
			}
			logger := logr.FromSlogHandler(slog.NewJSONHandler(cmd.ErrOrStderr(), nil))
			log.SetLogger(logger)
			klog.SetLogger(logger)
			config := f.config()
			server, err := cluster.Config(config)
			if err != nil {
				return err
			}
			if options.Namespace, _, err = config.Namespace(); err != nil {
				return err
			}
			return controllers.Run(cmd.Context(), server, options)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&options.WorkerImage, "worker-image", "", "the workers' `image` (default that of the pod named by POD_NAME)")
	flags.StringSliceVar(&options.WatchNamespaces, "watch-namespaces", nil, "serve only these namespaces (default all)")
	flags.DurationVar(&options.Retention, "retention", time.Hour, "how long a finished run's Job and ConfigMaps are kept")
	flags.Var(&budget, "etcd-budget", "the most `bytes` that all runs write to etcd in ten minutes")
	flags.StringArrayVar(&roadServers, "road-server", nil, "a road `server` that plans may pick: {name, kind, url}, and perhaps keyFile with keyHeader or keyParameter; may be repeated")
	flags.BoolVar(&options.LeaderElect, "leader-elect", false, "work only while holding the lease in the operator's namespace")
	flags.StringVar(&options.MetricsAddress, "metrics-bind-address", ":8080", "where to serve /metrics; 0 for nowhere")
	flags.StringVar(&options.ProbeAddress, "health-probe-bind-address", ":8081", "where to serve /healthz and /readyz; 0 for nowhere")
	f.add(cmd)
	return cmd
}
