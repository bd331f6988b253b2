package guard

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/reconcile"
)

// These tests run on the false clock of package synctest.

const limit = 10 * time.Second

func TestAPanicBecomesAnErrorWithItsStack(t *testing.T) {
	_, err := New(time.Hour).Run(t.Context(), func(context.Context) (reconcile.Result, error) { panic("no such stop") })
	fault, ok := errors.AsType[*Panic](err)
	if !ok || fault.Value != "no such stop" || !strings.Contains(fault.Stack, t.Name()) {
		t.Errorf("got %#v", err)
	}
}

func TestOnlyComputingCountsAndItAddsUp(t *testing.T) {
	for steps, want := range map[int]error{3: nil, 4: ErrOverrun} {
		synctest.Test(t, func(t *testing.T) {
			slowServer := func(context.Context) error {
				time.Sleep(5 * limit)
				return nil
			}
			_, err := New(limit).Run(t.Context(), func(ctx context.Context) (reconcile.Result, error) {
				for range steps {
					time.Sleep(limit * 3 / 10)
					_ = call(ctx, slowServer)
				}
				return reconcile.Result{}, nil
			})
			if !errors.Is(err, want) {
				t.Errorf("%d steps give %v", steps, err)
			}
			time.Sleep(time.Hour)
		})
	}
}

func TestAServerThatNeverAnswersIsNoOverrun(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		_, err := New(limit).Run(t.Context(), func(ctx context.Context) (reconcile.Result, error) {
			return reconcile.Result{}, call(ctx, func(ctx context.Context) error {
				<-ctx.Done()
				return ctx.Err()
			})
		})
		if !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("got %v", err)
		}
	})
}

func TestOnlyStraysThatPileUpOrLastAskForARestart(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := New(limit)
		expect := func(healthy bool, when string) {
			synctest.Wait()
			if err := g.CheckHealth(nil); (err == nil) != healthy {
				t.Errorf("%s, the check gives %v", when, err)
			}
		}
		for range mostStrays {
			_, _ = g.Run(t.Context(), func(ctx context.Context) (reconcile.Result, error) {
				<-ctx.Done()
				return reconcile.Result{}, nil
			})
		}
		expect(true, "after work that heeds its context")

		release := make(chan struct{})
		defer close(release)
		for range mostStrays {
			expect(true, "with a few strays")
			_, _ = g.Run(t.Context(), func(context.Context) (reconcile.Result, error) {
				<-release
				return reconcile.Result{}, nil
			})
		}
		expect(false, "with many strays")
		release <- struct{}{}
		expect(true, "once one has ended")
		time.Sleep(longestStray)
		expect(false, "with old strays")
	})
}

func TestWhatAnOverrunHoldsIsFreedWhenItEndsOrHasHadAsLongAgain(t *testing.T) {
	for takes, want := range map[time.Duration]time.Duration{
		limit / 2:     limit / 2,
		limit * 3 / 2: limit * 3 / 2,
		limit * 5:     limit * 2,
	} {
		synctest.Test(t, func(t *testing.T) {
			g := New(limit)
			began := time.Now()
			_, err := g.Run(t.Context(), func(context.Context) (reconcile.Result, error) {
				time.Sleep(takes)
				return reconcile.Result{}, nil
			})
			freed := make(chan time.Duration, 1)
			g.AfterWork(err, func() { freed <- time.Since(began) })
			if got := <-freed; got != want {
				t.Errorf("work of %v is followed after %v", takes, got)
			}
			time.Sleep(time.Hour)
		})
	}
}
