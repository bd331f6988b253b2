//go:build load

// Package load_test measures the built operator on a real API server, with
// goroutines in place of worker pods.
package load_test

import (
	"log/slog"
	"os/exec"
	"sync"
	"sync/atomic"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	"k8s.io/client-go/informers"
	"k8s.io/client-go/tools/cache"
	"k8s.io/utils/ptr"

	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/worker"
)

var (
	server *testbed.Server
	must   = testbed.Must
)

func TestMain(m *testing.M) { testbed.Main(m, &server) }

// operate runs bin/stowroute and the workers of its Jobs, so many at once, until
// the test ends. It returns the operator's process id.
func operate(t *testing.T, namespace, metricsAddress string, atOnce int, flags ...string) int {
	operator := exec.CommandContext(t.Context(), testbed.Path("bin", "stowroute"), "operator",
		"--kubeconfig", server.Kubeconfig, "--worker-image=unused",
		"--watch-namespaces", namespace, "--metrics-bind-address", metricsAddress, "--health-probe-bind-address=0")
	operator.Args = append(operator.Args, flags...)
	must(t, operator.Start())

	var workers sync.WaitGroup
	slots := make(chan struct{}, atOnce)
	work := func(job *batchv1.Job, index int) {
		slots <- struct{}{}
		defer func() { <-slots }()
		config := worker.Config{
			ConfigMaps: server.Clientset.CoreV1().ConfigMaps(namespace),
			Run:        job.Name,
			Index:      index,
			Log:        slog.New(slog.DiscardHandler),
		}
		if err := worker.Run(t.Context(), config); err != nil && t.Context().Err() == nil {
			t.Error(err)
		}
	}
	startJob := func(added any) {
		job := added.(*batchv1.Job)
		if ptr.Deref(job.Spec.Suspend, false) {
			return
		}
		// As in a Job, the lowest indexes come first.
		var next atomic.Int32
		for range *job.Spec.Parallelism {
			workers.Go(func() {
				for index := next.Add(1) - 1; index < *job.Spec.Completions; index = next.Add(1) - 1 {
					work(job, int(index))
				}
			})
		}
	}
	factory := informers.NewSharedInformerFactoryWithOptions(server.Clientset, 0, informers.WithNamespace(namespace))
	_, err := factory.Batch().V1().Jobs().Informer().AddEventHandler(cache.ResourceEventHandlerFuncs{AddFunc: startJob})
	must(t, err)
	factory.Start(t.Context().Done())
	t.Cleanup(func() {
		factory.Shutdown()
		workers.Wait()
		_ = operator.Wait() // the test's end has killed it
	})
	return operator.Process.Pid
}
