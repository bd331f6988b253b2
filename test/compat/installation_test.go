//go:build compat

package compat_test

import (
	"context"
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

const timeout = 5 * time.Minute

// An installation is one version's CRDs and operator, serving a namespace. No kubelet
// runs its Jobs, so the test starts each worker itself.
type installation struct {
	tree
	t         *testing.T
	namespace string
	stop      func()
}

func install(t *testing.T, v tree, namespace string, flags ...string) installation {
	server.Kubectl(t, "", "replace", "-f", v.path(crdFolder))
	args := []string{
		"operator", "--kubeconfig", server.Kubeconfig, "--watch-namespaces", namespace,
		"--worker-image=unused", "--metrics-bind-address=0", "--health-probe-bind-address=0",
	}
	ctx, cancel := context.WithCancel(t.Context())
	operator := exec.CommandContext(ctx, v.path("bin/stowroute"), append(args, flags...)...)
	must(t, operator.Start())
	stop := func() {
		cancel()
		_ = operator.Wait() // it has been killed
	}
	t.Cleanup(stop)
	return installation{tree: v, t: t, namespace: namespace, stop: stop}
}

func (i installation) kubectl(stdin string, args ...string) string {
	i.t.Helper()
	return server.Kubectl(i.t, stdin, append(args, "--namespace", i.namespace)...)
}

// inCluster adds to a command's arguments those that name the server and the namespace.
func (i installation) inCluster(args ...string) []string {
	return append(args, "--kubeconfig", server.Kubeconfig, "--namespace", i.namespace)
}

func (i installation) named(name string) metav1.ObjectMeta {
	return metav1.ObjectMeta{Namespace: i.namespace, Name: name}
}

// hasJob is nil once a run, which may be nil, is ready for its workers.
func (i installation) hasJob(r *v1alpha1.Run, state v1alpha1.State) error {
	if r == nil {
		return fmt.Errorf("there is no run: %+v", state.Conditions)
	}
	return server.Get(i.t.Context(), client.ObjectKey{Namespace: i.namespace, Name: r.Name}, &batchv1.Job{})
}

// awaitPlan returns a plan once its run has a Job.
func (i installation) awaitPlan(name string) *v1alpha1.RoutingPlan {
	i.t.Helper()
	plan := &v1alpha1.RoutingPlan{ObjectMeta: i.named(name)}
	testbed.Eventually(i.t, timeout, func() error {
		server.Refresh(i.t, plan)
		return i.hasJob(plan.Status.Run, plan.Status.State)
	})
	return plan
}

// awaitDispatch returns a dispatch once its run has a Job, or it has routes without a run.
func (i installation) awaitDispatch(name string) *v1alpha1.Dispatch {
	i.t.Helper()
	day := &v1alpha1.Dispatch{ObjectMeta: i.named(name)}
	testbed.Eventually(i.t, timeout, func() error {
		server.Refresh(i.t, day)
		if day.Status.Solution != nil {
			return nil
		}
		return i.hasJob(day.Status.Run, day.Status.State)
	})
	return day
}

func (i installation) workerArgs(runName string, index int) []string {
	return i.inCluster("worker", "--run", runName, "--index", strconv.Itoa(index))
}

// work runs one worker to its end.
func (i installation) work(runName string, index int) {
	i.t.Helper()
	_, err := i.stowroute("", i.workerArgs(runName, index)...)
	must(i.t, err)
}

// solve applies manifests, and takes each of their resources to its end, in their order.
func (i installation) solve(manifests ...string) {
	i.t.Helper()
	created := i.kubectl(strings.Join(manifests, "\n---\n"), "create", "-f", "-", "-o", "name")
	for resource := range strings.FieldsSeq(created) {
		kind, name, _ := strings.Cut(resource, "/")
		switch {
		case strings.HasPrefix(kind, "routingplan"):
			plan := i.awaitPlan(name)
			for index := range int(*plan.Spec.Search.Workers) {
				i.work(plan.Status.Run.Name, index)
			}
		case strings.HasPrefix(kind, "dispatch"):
			if day := i.awaitDispatch(name); day.Status.Run != nil {
				i.work(day.Status.Run.Name, 0)
			}
		default:
			continue
		}
		_, err := i.stowroute("", i.inCluster("watch", resource)...)
		must(i.t, err)
	}
}

// stored is all that the namespace holds of plans, as JSON.
func (i installation) stored() string {
	return i.kubectl("", "get", "routingplans,dispatches,configmaps", "-o", "json")
}
