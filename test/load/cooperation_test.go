//go:build load

package load_test

import (
	"flag"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"k8s.io/utils/ptr"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/bench"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/testbed"
)

var (
	processorTime = flag.Duration("processor-time", 15*time.Second, "each worker's in TestCostAgainstWorkers")
	workerCounts  = flag.String("worker-counts", "1,2,4,8", "the runs of TestCostAgainstWorkers")
	parallelism   = flag.Int("parallelism", 0, "the most of its workers at once")
	csvPath       = flag.String("csv", "", "a file for its costs, which hack/curve draws")
)

func benchmark(t *testing.T, set string) []bench.Case {
	folder := os.Getenv("STOWROUTE_DATA")
	if folder == "" {
		t.Skip("STOWROUTE_DATA does not name the folder of benchmark data")
	}
	cases, err := bench.Load(os.DirFS(folder), set)
	must(t, err)
	return cases
}

// gapOf solves a case through the operator. Workers that share a processor get a
// time limit that is longer to match.
func gapOf(t *testing.T, namespace string, c bench.Case, search v1alpha1.Search, each time.Duration) float64 {
	plan := testbed.Plan(namespace, "", 1)
	plan.GenerateName = strings.ToLower(c.Name) + "-"
	plan.Spec.Instance = convert.InstanceOf(&c.Problem.Instance)
	plan.Spec.Loading = v1alpha1.Loading(c.Problem.Loading)
	atOnce := min(*search.Workers, ptr.Deref(search.Parallelism, *search.Workers))
	limit := max(each, each*time.Duration(atOnce)/time.Duration(runtime.GOMAXPROCS(0)))
	search.TimeLimit = convert.DurationOf(limit)
	plan.Spec.Search = search
	server.Add(t, plan)
	time.Sleep(limit * time.Duration(*search.Workers/atOnce))
	server.Await(t, 2*time.Minute, plan, v1alpha1.ReasonSolved)
	t.Logf("%s, %d workers for %v: %.0f in %d iterations",
		c.Name, *search.Workers, limit, plan.Status.Solution.Cost, plan.Status.Progress.Iterations)
	return 100 * (plan.Status.Solution.Cost - c.Best) / c.Best
}

func TestCooperation(t *testing.T) {
	large := benchmark(t, "large")
	namespace := server.Namespace(t)
	operate(t, namespace, "0", 8)

	var means [3]float64
	for i := range 8 {
		// Every other instance, and each class twice.
		for mode, workers := range []int32{1, 8, 8} {
			search := v1alpha1.Search{Workers: &workers, Independent: mode == 1}
			means[mode] += gapOf(t, namespace, large[8*i+i%4], search, 5*time.Second) / 8
		}
	}
	t.Logf("mean gap: 1 worker %.2f%%, 8 independent %.2f%%, 8 cooperating %.2f%%", means[0], means[1], means[2])
	if means[2] >= min(means[0], means[1]) {
		t.Error("cooperating is not best")
	}
}

// Each count of workers is set beside one worker with all their time.
func TestCostAgainstWorkers(t *testing.T) {
	firms := benchmark(t, "firms")
	namespace := server.Namespace(t)
	firm := firms[slices.IndexFunc(firms, func(c bench.Case) bool { return len(c.Problem.Customers) == 5000 })]
	operate(t, namespace, "0", 256)

	rows := "group,workers,gap_percent\n"
	for text := range strings.SplitSeq(*workerCounts, ",") {
		workers, err := strconv.Atoi(text)
		must(t, err)
		search := v1alpha1.Search{Workers: new(int32(workers))}
		if *parallelism > 0 {
			search.Parallelism = new(int32(min(*parallelism, workers)))
		}
		together := gapOf(t, namespace, firm, search, *processorTime)
		alone := together
		if workers > 1 {
			allTheirTime := *processorTime * time.Duration(workers)
			alone = gapOf(t, namespace, firm, v1alpha1.Search{Workers: new(int32(1))}, allTheirTime)
		}
		rows += fmt.Sprintf("Workers with %v each,%d,%.3f\n", *processorTime, workers, together)
		rows += fmt.Sprintf("One worker with all their time,%d,%.3f\n", workers, alone)
		if (100+together)/(100+alone) > 1.005 {
			t.Errorf("%d workers end at %.2f%%, over 0.5%% above the %.2f%% of one", workers, together, alone)
		}
	}
	t.Log(rows)
	if *csvPath != "" {
		must(t, os.WriteFile(*csvPath, []byte(rows), 0o600))
	}
}
