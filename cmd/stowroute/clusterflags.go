package main

import (
	"os"

	"github.com/go-logr/logr"
	"github.com/spf13/cobra"
	"k8s.io/client-go/tools/clientcmd"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/cluster"
	"github.com/stowroute/stowroute/internal/local"
)

// clusterFlags are those of kubectl that choose a cluster.
type clusterFlags struct {
	kubeconfig string
	overrides  clientcmd.ConfigOverrides
}

func (f *clusterFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.kubeconfig, "kubeconfig", "", "the kubeconfig `file` to use")
	flags.StringVar(&f.overrides.CurrentContext, "context", "", "the kubeconfig context to use")
	flags.StringVarP(&f.overrides.Context.Namespace, "namespace", "n", "", "the namespace (default the context's)")
	flags.StringVar(&f.overrides.AuthInfo.Impersonate, "as", "", "a `user` to act as")
	flags.StringVar(&f.overrides.Timeout, "request-timeout", "", "how long to wait for one request, such as 10s")
}

func (f *clusterFlags) config() clientcmd.ClientConfig {
	rules := clientcmd.NewDefaultClientConfigLoadingRules()
	rules.ExplicitPath = f.kubeconfig
	rules.MigrationRules = nil
	return clientcmd.NewNonInteractiveDeferredLoadingClientConfig(rules, &f.overrides)
}

func (f *clusterFlags) cluster(cmd *cobra.Command) *cluster.Cluster {
	log.SetLogger(logr.Discard())
	return cluster.New(cmd.Context(), f.config())
}

// remoteCluster is where a workspace looks for what its files lack.
type remoteCluster struct {
	*cluster.Cluster
	config clientcmd.ClientConfig
}

func (r remoteCluster) IsConfigured() bool {
	_, err := r.config.ClientConfig()
	return !clientcmd.IsEmptyConfig(err)
}

// open reads resources from files and from the cluster. An argument that names a
// file is that file.
func (f *clusterFlags) open(cmd *cobra.Command, args []string) (*local.Workspace, error) {
	var paths []string
	var references []cluster.Reference
	for _, arg := range args {
		reference, ok := cluster.ParseReference(arg)
		if _, err := os.Stat(arg); ok && err != nil {
			references = append(references, reference)
		} else {
			paths = append(paths, arg)
		}
	}
	w, err := local.OpenUntil(cmd.Context(), paths, cmd.InOrStdin(), "")
	if err != nil {
		return nil, err
	}
	remote := remoteCluster{Cluster: f.cluster(cmd), config: f.config()}
	w.Remote = remote
	for _, reference := range references {
		if _, err := remote.Fetch(reference, &w.Manifest); err != nil {
			return nil, err
		}
	}
	return w, nil
}

// openPlan reads one plan, and drops any dispatches beside it.
func (f *clusterFlags) openPlan(cmd *cobra.Command, arg string) (*local.Workspace, *v1alpha1.RoutingPlan, error) {
	w, err := f.open(cmd, []string{arg})
	if err != nil {
		return nil, nil, err
	}
	w.Dispatches = nil
	if len(w.Plans) != 1 {
		const fault = "%s must hold one RoutingPlan, as solve -o yaml writes, but has %d"
		return nil, nil, local.Faultf(fault, arg, len(w.Plans))
	}
	w.Plans[0].SetGroupVersionKind(v1alpha1.GroupVersion.WithKind("RoutingPlan"))
	return w, w.Plans[0], nil
}

// gather reads solved resources with all that they need.
func (f *clusterFlags) gather(cmd *cobra.Command, args []string) (*local.Workspace, []*local.Solved, error) {
	w, err := f.open(cmd, args)
	if err != nil {
		return nil, nil, err
	}
	solved, err := w.Gather(cmd.Context())
	for _, s := range solved {
		if s.InputChanged {
			cmd.PrintErrf("warning: %s %q: the input has changed since the solve\n", s.Kind, s.Name)
		}
	}
	return w, solved, err
}
