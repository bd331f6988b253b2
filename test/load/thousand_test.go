//go:build load

package load_test

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"regexp"
	"strconv"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/watch"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

var (
	writeCounters = regexp.MustCompile(`rest_client_requests_total\{.*method="(?:POST|PUT|PATCH|DELETE)"\} (\d+)`)
	peakMemory    = regexp.MustCompile(`VmHWM:\s+(\d+) kB`)
)

func sum(pattern *regexp.Regexp, text string) (total int) {
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		n, _ := strconv.Atoi(match[1])
		total += n
	}
	return total
}

// writes counts every write that the operator has sent, refused ones too.
func writes(t *testing.T, address string) int { return sum(writeCounters, metricsAt(t, address)) }

func peakMiB(t *testing.T, pid int) int {
	return sum(peakMemory, testbed.Content(t, fmt.Sprintf("/proc/%d/status", pid))) >> 10
}

func metricsAt(t *testing.T, address string) string {
	reply, err := http.Get("http://" + address + "/metrics")
	must(t, err)
	defer func() { _ = reply.Body.Close() }()
	text, err := io.ReadAll(reply.Body)
	must(t, err)
	return string(text)
}

func TestThousandPlans(t *testing.T) {
	const plans, customers = 1000, 25
	free, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	must(t, free.Close())
	namespace := server.Namespace(t)
	address := free.Addr().String()
	pid := operate(t, namespace, address, 4)

	changes, err := server.Watch(t.Context(), &v1alpha1.RoutingPlanList{}, client.InNamespace(namespace))
	must(t, err)
	defer changes.Stop()
	began := time.Now()
	go func() {
		for i := range plans {
			plan := testbed.Plan(namespace, fmt.Sprint("plan-", i), customers)
			if err := server.Create(t.Context(), plan); err != nil {
				t.Error(err)
			}
		}
	}()
	for ready := map[string]bool{}; len(ready) < plans; {
		change := <-changes.ResultChan()
		if change.Type != watch.Added && change.Type != watch.Modified {
			t.Fatalf("the watch ended with %d plans Ready: %+v", len(ready), change)
		}
		if plan := change.Object.(*v1alpha1.RoutingPlan); plan.Status.Phase == v1alpha1.PhaseSolved {
			ready[plan.Name] = true
		}
	}
	took := time.Since(began)

	// The last Jobs, which no Job controller completes here, are deleted after 15 s.
	time.Sleep(25 * time.Second)
	busy := writes(t, address)
	time.Sleep(35 * time.Second)
	idle := writes(t, address) - busy
	peak := peakMiB(t, pid)
	t.Logf("%d plans of %d customers Ready in %.0f s: "+
		"%.1f plans a second, %.1f writes a plan, %d writes once idle, at most %d MiB resident",
		plans, customers, took.Seconds(), plans/took.Seconds(), float64(busy)/plans, idle, peak)
	if busy < plans || idle > 0 || peak == 0 || peak >= 200 {
		t.Error("want no writes once idle, and under 200 MiB")
	}
}
