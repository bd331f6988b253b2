package controllers

import (
	"sync"
	"sync/atomic"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/controllers/internal/job"
	"github.com/stowroute/stowroute/controllers/internal/roadfetch"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/verify"
)

// A memo spares a task's reconciles from repeating costly work. Losing one, as
// a restart does, changes no outcome.
type memo struct {
	uid types.UID

	// inputVersion is that of the spec and its ConfigMaps when they were last read. The
	// fields below it are what came of that: the hashes and the rest, or the fault.
	inputVersion string
	hashes       spec.Hashes
	notes        []string
	size         job.Size
	fault        error
	hasNoOrders  bool
	// solutionUnsound is set once a solution that another release stored has failed to verify.
	solutionUnsound bool

	// dispatchHash is a Dispatch's own, as of dispatchVersion.
	dispatchHash, dispatchVersion string
	// unskippableVersion is that of the input at which skipping alone was found not to do.
	unskippableVersion string

	// inputBytes is how large the input and its results are known to be. Dispatches read it too.
	inputBytes atomic.Int64
	// ownerBytes is the size of the stored resource.
	ownerBytes    int64
	statusWritten time.Time

	// shown is the result that progress last had as the best.
	shown run.Summary

	// abort is the last reconcile that panicked or overran, if any did.
	abort abort

	// These two are kept only while workers are running, and as far as there is room.
	input   *spec.Input
	checker *verify.Checker
	// keptBytes is the memory that they are counted for. The lock of the memos guards it.
	keptBytes int64

	// fetch is the latest from a road server, or nil.
	fetch *roadfetch.Fetch
	// rejected holds the resource version of each result of the run that failed verification.
	rejected map[string]string
}

func (m *memo) dropInput() {
	m.input = nil
	m.checker = nil
}

func (m *memo) reject(result metav1.Object) {
	if m.rejected == nil {
		m.rejected = map[string]string{}
	}
	m.rejected[result.GetName()] = result.GetResourceVersion()
}

func (m *memo) isRejected(result metav1.Object) bool {
	return m.rejected[result.GetName()] == result.GetResourceVersion()
}

// memos hands each memo to one reconcile at a time, as the work queue does resources.
type memos struct {
	mu    sync.Mutex
	byKey map[memoKey]*memo
}

type memoKey struct {
	kind string
	name client.ObjectKey
}

// of gives the memo of a resource. One that was deleted and made again gets a new memo.
func (ms *memos) of(kind string, owner client.Object) *memo {
	ms.mu.Lock()
	defer ms.mu.Unlock()
	if ms.byKey == nil {
		ms.byKey = map[memoKey]*memo{}
	}
	key := memoKey{kind: kind, name: client.ObjectKeyFromObject(owner)}
	if known := ms.byKey[key]; known == nil || known.uid != owner.GetUID() {
		ms.drop(key)
		ms.byKey[key] = &memo{uid: owner.GetUID()}
	}
	return ms.byKey[key]
}

// replace gives a resource a new memo, and leaves the old one to the reconcile that has it.
func (ms *memos) replace(kind string, owner client.Object) *memo {
	ms.mu.Lock()
	defer ms.mu.Unlock()
	fresh := &memo{uid: owner.GetUID()}
	ms.byKey[memoKey{kind: kind, name: client.ObjectKeyFromObject(owner)}] = fresh
	return fresh
}

// The parsed inputs that are kept between reconciles take at most this much memory together.
const mostKeptBytes = 512 << 20

// settleInput ends a reconcile's use of its parsed input. The memo keeps that if it is
// wanted again and the others leave room.
func (ms *memos) settleInput(m *memo, isWanted bool) {
	ms.mu.Lock()
	defer ms.mu.Unlock()
	m.keptBytes = 0
	if m.input == nil || !isWanted || ms.keptBytes()+m.size.ParsedBytes() > mostKeptBytes {
		m.dropInput()
		return
	}
	m.keptBytes = m.size.ParsedBytes()
}

func (ms *memos) keptBytes() (total int64) {
	for _, m := range ms.byKey {
		total += m.keptBytes
	}
	return total
}

// inputBytesOf is how large a resource's input is known to be, or 0 if it has not been read.
func (ms *memos) inputBytesOf(kind string, name client.ObjectKey) int64 {
	ms.mu.Lock()
	defer ms.mu.Unlock()
	if known := ms.byKey[memoKey{kind: kind, name: name}]; known != nil {
		return known.inputBytes.Load()
	}
	return 0
}

func (ms *memos) forget(kind string, name client.ObjectKey) {
	ms.mu.Lock()
	defer ms.mu.Unlock()
	ms.drop(memoKey{kind: kind, name: name})
}

func (ms *memos) drop(key memoKey) {
	if known := ms.byKey[key]; known != nil {
		known.fetch.Stop()
	}
	delete(ms.byKey, key)
}
