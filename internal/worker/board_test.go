package worker

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"sync"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	typedcorev1 "k8s.io/client-go/kubernetes/typed/core/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/testbed"
)

func TestALaterWaveGoesOnFromThePostsOfTheLast(t *testing.T) {
	t.Parallel()
	// A starved wave posts nothing, and is given longer.
	for _, limit := range []v1alpha1.Duration{"4s", "15s", "1m"} {
		after, alone := laterWaveBeginsAt(t, limit)
		if after < alone {
			return
		}
		t.Logf("with %s it begins at %v after the others, and at %v alone", limit, after, alone)
	}
	t.Fail()
}

func laterWaveBeginsAt(t *testing.T, limit v1alpha1.Duration) (afterOthers, withNone float64) {
	plan := testbed.Plan("", "", 700)
	plan.Spec.Search = v1alpha1.Search{TimeLimit: limit, Workers: new(int32(3))}
	for i := range plan.Spec.Instance.Customers {
		plan.Spec.Instance.Customers[i].Items = nil
	}
	f := fixtureOf(t, plan)
	var wave sync.WaitGroup
	for index := range 2 {
		wave.Go(func() { must(t, f.work(t.Context(), index)) })
	}
	wave.Wait()

	// Stopped as it announces itself, the third has only the first plan and what was posted.
	alone := fixtureOf(t, plan)
	var costs []float64
	for _, own := range []fixture{f, alone} {
		w := &worker{Config: own.config(2), began: time.Now()}
		options, err := w.prepare(t.Context())
		must(t, err)
		ctx, cancel := context.WithCancel(t.Context())
		w.ConfigMaps = onUpdate{ConfigMapInterface: own.configMaps, call: cancel}
		options.TimeLimit = time.Hour
		must(t, w.search(ctx, options))
		costs = append(costs, w.best.Cost)
	}
	return costs[0], costs[1]
}

// onUpdate calls a function at each write.
type onUpdate struct {
	typedcorev1.ConfigMapInterface
	call func()
}

func (o onUpdate) Update(
	ctx context.Context, file *corev1.ConfigMap, options metav1.UpdateOptions,
) (*corev1.ConfigMap, error) {
	o.call()
	return o.ConfigMapInterface.Update(ctx, file, options)
}

func TestPostsRunAheadOfTheRateOnlySoFar(t *testing.T) {
	plan := testbed.Plan("", "", 500)
	plan.Spec.Search = v1alpha1.Search{TimeLimit: "1s", Workers: new(int32(2))}
	w := &worker{Config: fixtureOf(t, plan).config(0)}
	_, err := w.prepare(t.Context())
	must(t, err)
	b := &board{worker: w}
	message := make([]byte, w.room.Bytes/3)
	must(t, errors.Join(b.Post(t.Context(), message), b.Post(t.Context(), message)))
	if err := b.Post(t.Context(), message); !errors.Is(err, errOverBudget) || w.bucket.covers(1) {
		t.Errorf("the third post gives %v, or a checkpoint need not wait", err)
	}
	if read, err := b.Read(t.Context(), 0); len(read) != len(message) {
		t.Errorf("%d bytes were read back: %v", len(read), err)
	}
}

func TestAResultOverSeveralConfigMapsIsResumed(t *testing.T) {
	t.Parallel()
	plan := testbed.Plan("", "", 4000)
	random := rand.New(rand.NewPCG(1, 0))
	for _, c := range plan.Spec.Instance.Customers {
		for i := range c.Items {
			for range 12 {
				c.Items[i].Name += fmt.Sprintf("%x", random.Uint64())
			}
		}
	}
	plan.Spec.Search = v1alpha1.Search{TimeLimit: "1h"}
	f := fixtureOf(t, plan)
	seen := map[string]bool{}
	for attempt := range 2 {
		w := &worker{Config: f.config(0), began: time.Now()}
		options, err := w.prepare(t.Context())
		must(t, err)
		if (w.best != nil) != (attempt > 0) {
			t.Fatalf("attempt %d resumes from %v", attempt, w.best != nil)
		}
		options.TimeLimit = time.Nanosecond
		must(t, w.search(t.Context(), options))
		_, err = w.room.Join(w.stored, func(name string) (map[string][]byte, error) {
			seen[name] = true
			return nil, nil
		})
		if _, foreign := (run.Room{}).Join(w.stored, nil); err != nil || !errors.Is(foreign, run.ErrCorrupt) {
			t.Fatalf("joining gives %v, and with no room %v", err, foreign)
		}
	}
	if len(seen) != 2 {
		t.Errorf("two results had their second parts in %v", seen)
	}
}
