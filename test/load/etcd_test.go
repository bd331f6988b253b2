//go:build load

package load_test

import (
	"flag"
	"regexp"
	"strconv"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/testbed"
)

var (
	workers   = flag.Int("workers", 40, "the workers of TestBytesWrittenToEtcd")
	timeLimit = flag.Duration("time-limit", 10*time.Minute, "their time limit")

	putBytes = regexp.MustCompile(`(?m)^etcd_debugging_mvcc_total_put_size_in_bytes (\S+)`)
)

// etcdWritten is etcd's own count of all that it has been given.
func etcdWritten(t *testing.T) float64 {
	bytes, err := strconv.ParseFloat(putBytes.FindStringSubmatch(metricsAt(t, server.EtcdAddress))[1], 64)
	must(t, err)
	return bytes
}

func TestBytesWrittenToEtcd(t *testing.T) {
	const customers = 5000
	namespace := server.Namespace(t)
	operate(t, namespace, "0", *workers)
	plan := testbed.Plan(namespace, "large", customers)
	plan.Spec.Search = v1alpha1.Search{TimeLimit: convert.DurationOf(*timeLimit), Workers: new(int32(*workers))}
	before := etcdWritten(t)
	server.Add(t, plan)

	var jobs batchv1.JobList
	for ; len(jobs.Items) == 0; time.Sleep(time.Second) {
		must(t, server.List(t.Context(), &jobs, client.InNamespace(namespace)))
	}
	job := &jobs.Items[0]
	ready := int32(*workers)
	job.Status = batchv1.JobStatus{StartTime: new(metav1.Now()), Active: ready, Ready: &ready}
	must(t, server.Status().Update(t.Context(), job))
	started := etcdWritten(t)
	time.Sleep(*timeLimit - 2*time.Second)
	searched := etcdWritten(t)
	server.Await(t, 10*time.Minute, plan, v1alpha1.ReasonSolved)
	all := etcdWritten(t) - before
	searching := searched - started
	t.Logf("%d workers on %d customers for %v wrote %.1f MB: "+
		"%.1f to start, %.1f while searching (%.0f kB a second), and %.1f to end",
		*workers, customers, *timeLimit, all/1e6,
		(started-before)/1e6, searching/1e6, searching/1e3/timeLimit.Seconds(), (all+before-searched)/1e6)
	// The 40 MB are what ten minutes at the run's rate leave of 100 MB.
	if searched == started || all > 40e6+100e3*timeLimit.Seconds() {
		t.Error("want at most 100 kB a second, and 100 MB in ten minutes")
	}
}
