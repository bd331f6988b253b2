package worker

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"reflect"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	typedcorev1 "k8s.io/client-go/kubernetes/typed/core/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/testbed"
)

var (
	server *testbed.Server
	must   = testbed.Must
)

func TestMain(m *testing.M) { testbed.Main(m, &server) }

// A fixture is a run's ConfigMaps, as the controller makes them.
type fixture struct {
	*testing.T
	namespace  string
	configMaps typedcorev1.ConfigMapInterface
}

func newFixture(t *testing.T, search v1alpha1.Search) fixture {
	plan := testbed.Plan("", "", 40)
	plan.Spec.Search = search
	return fixtureOf(t, plan)
}

func fixtureOf(t *testing.T, plan *v1alpha1.RoutingPlan) fixture {
	f := fixture{T: t, namespace: server.Namespace(t)}
	snapshot := run.Snapshot{Spec: plan.Spec}
	f.configMaps = server.Clientset.CoreV1().ConfigMaps(f.namespace)
	files, err := snapshot.ConfigMaps("run")
	must(t, err)
	var room run.Room
	if input, err := snapshot.Resolve(); err == nil {
		room = run.RoomFor(input)
	}
	for index := range 3 {
		for _, name := range room.Names("run", index) {
			files = append(files, &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: name}})
		}
	}
	for _, file := range files {
		file.Namespace = f.namespace
		file.Labels = map[string]string{run.LabelRun: "run"}
		server.Add(t, file)
	}
	return f
}

func (f fixture) config(index int) Config {
	return Config{ConfigMaps: f.configMaps, Run: "run", Index: index, Log: slog.New(slog.DiscardHandler)}
}

func (f fixture) work(ctx context.Context, index int) error {
	return Run(ctx, f.config(index))
}

func (f fixture) stored(index int) (*corev1.ConfigMap, *run.Result) {
	file := &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Namespace: f.namespace, Name: run.ResultName("run", index)}}
	server.Refresh(f, file)
	result, err := run.ReadResult(file)
	must(f, err)
	return file, result
}

func (f fixture) store(index int, result *run.Result) {
	file, _ := f.stored(index)
	server.Edit(f, file, func() { must(f, result.Write(file)) })
}

// workUntil interrupts a worker once its checkpoint passes a test.
func (f fixture) workUntil(index int, holds func(*run.Result) bool) *run.Result {
	ctx, cancel := context.WithCancel(f.Context())
	defer cancel()
	ended := make(chan error, 1)
	go func() { ended <- f.work(ctx, index) }()
	var seen *run.Result
	testbed.Eventually(f, time.Minute, func() error {
		_, seen = f.stored(index)
		if seen == nil || !holds(seen) {
			return fmt.Errorf("the checkpoint is %+v", seen)
		}
		return nil
	})
	cancel()
	err := <-ended
	_, last := f.stored(index)
	if !errors.Is(err, ErrInterrupted) || last.Done || last.Seconds <= seen.Seconds {
		f.Fatalf("interrupted after %v s: %v, having saved at %v s", seen.Seconds, err, last.Seconds)
	}
	return last
}

// good is the result of a long search.
func good(t *testing.T) *run.Result {
	f := newFixture(t, v1alpha1.Search{Iterations: new(int64(2000))})
	must(t, f.work(t.Context(), 0))
	_, result := f.stored(0)
	return result
}

// weak is a search that gets nowhere by itself.
func weak() v1alpha1.Search {
	return v1alpha1.Search{TimeLimit: "1h", Workers: new(int32(2)), Algorithm: "EATS", EATS: &v1alpha1.EATS{
		Candidates: new(int32(1)), DisableDiversification: true, OuterIterations: new(int32(1e9)),
	}}
}

func TestAnInterruptedWorkerSavesAndItsRetryGoesOn(t *testing.T) {
	t.Parallel()
	f := newFixture(t, v1alpha1.Search{TimeLimit: "1h"})
	saved := f.workUntil(0, func(*run.Result) bool { return true })
	saved.Seconds = 3599.9
	f.store(0, saved)
	must(t, f.work(t.Context(), 0))
	file, final := f.stored(0)
	wentBack := final.Solution.ExpectedCost > saved.Solution.ExpectedCost || final.Iterations < saved.Iterations
	if !final.Done || wentBack || final.Seconds < 3600 {
		t.Errorf("from %v after %d iterations to %+v", saved.Solution.ExpectedCost, saved.Iterations, final)
	}
	must(t, f.work(t.Context(), 0))
	if again, _ := f.stored(0); again.ResourceVersion != file.ResourceVersion {
		t.Error("a worker that was done searched again")
	}
}

func TestIterationsGiveTheSameResultWhateverWasStored(t *testing.T) {
	t.Parallel()
	search := v1alpha1.Search{Iterations: new(int64(20)), Workers: new(int32(2))}
	clean := newFixture(t, search)
	used := newFixture(t, search)
	head := good(t)
	head.Done = false
	used.store(0, head)
	used.store(1, head)
	must(t, errors.Join(clean.work(t.Context(), 0), clean.work(t.Context(), 1), used.work(t.Context(), 0)))
	_, first := clean.stored(0)
	_, second := clean.stored(1)
	_, retried := used.stored(0)
	if !reflect.DeepEqual(retried.Solution, first.Solution) || reflect.DeepEqual(second.Solution, first.Solution) {
		t.Errorf("worker 0 gives %v and then %v, and worker 1 %v",
			first.Solution.Cost, retried.Solution.Cost, second.Solution.Cost)
	}
}

func TestAWorkerTakesOverAPeersBetterSolution(t *testing.T) {
	t.Parallel()
	f := newFixture(t, weak())
	head := good(t)
	f.store(0, head)
	f.workUntil(1, func(saved *run.Result) bool { return saved.Solution.ExpectedCost <= head.Solution.ExpectedCost })
}

func TestABetterResultFromAnOverlappingPodIsKept(t *testing.T) {
	t.Parallel()
	f := newFixture(t, weak())
	head := good(t)
	head.Done = false
	head.Iterations = -1
	head.Seconds = 0
	overlapped := false
	last := f.workUntil(0, func(saved *run.Result) bool {
		if !overlapped {
			f.store(0, head)
			overlapped = true
			return false
		}
		return saved.Iterations > 0
	})
	if last.Solution.ExpectedCost != head.Solution.ExpectedCost {
		t.Errorf("%v was overwritten with %v", head.Solution.ExpectedCost, last.Solution.ExpectedCost)
	}
}

func TestBadInputIsNotWorthARetry(t *testing.T) {
	if err := newFixture(t, v1alpha1.Search{TimeLimit: "soon"}).work(t.Context(), 0); !errors.Is(err, ErrBadInput) {
		t.Errorf("got %v", err)
	}
}

func TestNewsReachesEveryWorkerInFewRoundsOfTwoReads(t *testing.T) {
	for _, workers := range []int{2, 3, 8, 100, 256} {
		knows := map[int]bool{0: true}
		for round := range 8 {
			var told []int
			for index := range workers {
				read := peers(index, workers, round)
				for _, peer := range read {
					if len(read) > 2 || peer == index || peer < 0 {
						t.Fatalf("worker %d of %d reads %v", index, workers, read)
					} else if knows[peer] {
						told = append(told, index)
					}
				}
			}
			for _, index := range told {
				knows[index] = true
			}
		}
		if len(knows) != workers {
			t.Errorf("after 8 rounds %d of %d workers know", len(knows), workers)
		}
	}
}
