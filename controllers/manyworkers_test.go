package controllers

import (
	"fmt"
	"log/slog"
	"strings"
	"sync"
	"testing"

	batchv1 "k8s.io/api/batch/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/work"
	"github.com/stowroute/stowroute/internal/worker"
	"github.com/stowroute/stowroute/solver"
)

const manyWorkers = 48

// manyWorkersPlan has results that are quickly found, and large by their long names.
func (f *fixture) manyWorkersPlan() *v1alpha1.RoutingPlan {
	var orders strings.Builder
	orders.WriteString("customer,x,y,weight\n")
	for i := range 300 {
		fmt.Fprintf(&orders, "%060d,%d,%d,100\n", i, i*i%97, i*31%89)
	}
	plan := f.planFromFile("north")
	plan.Spec.Search = v1alpha1.Search{Workers: new(int32(manyWorkers)), Iterations: new(int64(30))}
	server.Add(f, testbed.Orders(f.namespace, "orders", orders.String()), plan)
	return plan
}

// workTogether does what the Job's pods from an index on would, all at once.
func (f *fixture) workTogether(job *batchv1.Job, from int) {
	var pods sync.WaitGroup
	for index := from; index < manyWorkers; index++ {
		config := worker.Config{
			ConfigMaps: f.workerAPI(job).CoreV1().ConfigMaps(f.namespace),
			Run:        job.Name,
			Index:      index,
			Log:        slog.New(slog.DiscardHandler),
		}
		pods.Go(func() {
			if err := worker.Run(f.Context(), config); err != nil {
				f.Error(err)
			}
		})
	}
	pods.Wait()
}

// bestOfSeeds is the cost that the plan has if the results of all workers from an index on are compared.
func (f *fixture) bestOfSeeds(plan *v1alpha1.RoutingPlan, from int) float64 {
	input := f.resolve(plan)
	var best work.Best
	for index := from; index < manyWorkers; index++ {
		options := input.Options
		options.Seed += uint64(index)
		found, err := solver.Solve(f.Context(), input.Problem, options)
		must(f, err)
		best.Add(*found)
	}
	return convert.Round(best.Solution.ExpectedCost)
}

// overstate has a worker claim a cost that its routes do not have.
func (f *fixture) overstate(job *batchv1.Job, index int) {
	stored, result := f.result(job, index)
	result.Solution.Cost = 1
	result.Solution.ExpectedCost = 1
	server.Edit(f, stored, func() { must(f, result.Write(stored)) })
}

func TestOfManyWorkersOnlyTheBestStoreTheirSolutions(t *testing.T) {
	f := running(t)
	plan := f.manyWorkersPlan()
	job := f.job(plan)
	f.stop()
	// Nobody may give way to a false claim.
	f.work(job, 0)
	f.overstate(job, 0)
	f.workTogether(job, 1)

	var written, largest int
	for index := range manyWorkers {
		stored, _ := f.result(job, index)
		size := 0
		for _, data := range stored.BinaryData {
			size += len(data)
		}
		written += size
		largest = max(largest, size)
	}
	t.Logf("%d workers stored %d bytes, and one result takes %d", manyWorkers, written, largest)
	if written > manyWorkers*largest/3 {
		t.Error("want at most a third of all results")
	}
	if size := f.sizeOfRun(plan); size.ResultsBytes() > manyWorkers*size.Room.Bytes/3 {
		t.Errorf("%d bytes are reserved for them", size.ResultsBytes())
	}

	f.start()
	f.solved(plan)
	if got, want := plan.Status.Solution.ExpectedCost, f.bestOfSeeds(plan, 1); got != want {
		t.Errorf("the cost is %v, and the best worker's %v", got, want)
	}
	progress := plan.Status.Progress
	if progress.WorkersFinished != manyWorkers-1 || progress.Iterations != 30*(manyWorkers-1) {
		t.Errorf("the progress is %+v", progress)
	}
}

func TestIfTheBestOfManyIsSpoiltTheNextThatIsStoredWins(t *testing.T) {
	f := running(t)
	plan := f.manyWorkersPlan()
	job := f.job(plan)
	f.stop()
	f.workTogether(job, 0)
	cheapest := func(except int) (index int, cost float64) {
		index = -1
		for other := range manyWorkers {
			_, result := f.result(job, other)
			if other != except && !result.Outdone && (index < 0 || result.Solution.ExpectedCost < cost) {
				index = other
				cost = result.Solution.ExpectedCost
			}
		}
		return index, cost
	}
	best, _ := cheapest(-1)
	_, want := cheapest(best)
	f.overstate(job, best)

	f.start()
	f.solved(plan)
	f.awaitEvent("ResultRejected", run.ResultName(job.Name, best))
	if got := plan.Status.Solution.ExpectedCost; got != want {
		t.Errorf("the cost is %v, and the next best %v", got, want)
	}
}
