package controllers

import (
	"sync"
	"time"

	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/verify"
)

// A memo spares a plan's reconciles from repeating costly work. Losing one, as
// a restart does, changes no outcome.
type memo struct {
	uid types.UID
	// versions are those of the spec and its ConfigMaps that gave hash or fault.
	versions string
	hash     string
	fault    error
	written  time.Time // when status last was

	// Kept only while a run is under way.
	input   *spec.Input
	checker *verify.Checker
	// rejected holds the resource version of each result that failed verification.
	rejected map[string]string
}

func (m *memo) endRun() { m.input, m.checker, m.rejected = nil, nil, nil }

// memos hands each memo to one reconcile at a time, as the work queue does plans.
type memos struct {
	mu     sync.Mutex
	byName map[client.ObjectKey]*memo
}

func (m *memos) of(plan client.Object) *memo {
	m.mu.Lock()
	defer m.mu.Unlock()
	key := client.ObjectKeyFromObject(plan)
	if m.byName == nil {
		m.byName = map[client.ObjectKey]*memo{}
	}
	if own := m.byName[key]; own == nil || own.uid != plan.GetUID() {
		m.byName[key] = &memo{uid: plan.GetUID()}
	}
	return m.byName[key]
}

func (m *memos) forget(key client.ObjectKey) {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.byName, key)
}
