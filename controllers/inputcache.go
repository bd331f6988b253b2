package controllers

import (
	"sync"
	"sync/atomic"
	"time"

	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/verify"
)

// A cachedInput spares a task's reconciles from repeating costly work. Losing one, as
// a restart does, changes no outcome.
type cachedInput struct {
	uid types.UID
	// versions are those of the spec and its ConfigMaps that gave the hashes or the fault.
	versions string
	origin   spec.Hashes
	// dispatchHash is a Dispatch's own, as of dispatchVersions.
	dispatchHash, dispatchVersions string
	notes                          []string
	size                           runSize
	fault                          error
	// empty is set for a day with no orders.
	empty bool
	// overloadedAt are the versions at which skipping alone was found to overload an axle.
	overloadedAt string
	// solutionUnsound is set once a solution that another release stored has failed to verify.
	solutionUnsound bool

	// bytes is how large the input and its results are known to be. Dispatches read it too.
	bytes atomic.Int64

	written time.Time // when status last was
	// objectBytes is the size of the stored resource.
	objectBytes int64

	// Kept only while workers are running.
	input   *spec.Input
	checker *verify.Checker

	// fetch is the latest from a road server, or nil.
	fetch *roadFetch

	// rejected holds the resource version of each result of the run that failed verification.
	rejected map[string]string
}

// inputCache hands each entry to one reconcile at a time, as the work queue does resources.
type inputCache struct {
	mu     sync.Mutex
	byName map[inputKey]*cachedInput
}

type inputKey struct {
	kind string
	client.ObjectKey
}

func (c *inputCache) of(kind string, owner client.Object) *cachedInput {
	c.mu.Lock()
	defer c.mu.Unlock()
	key := inputKey{kind, client.ObjectKeyFromObject(owner)}
	if c.byName == nil {
		c.byName = map[inputKey]*cachedInput{}
	}
	if own := c.byName[key]; own == nil || own.uid != owner.GetUID() {
		c.drop(key)
		c.byName[key] = &cachedInput{uid: owner.GetUID()}
	}
	return c.byName[key]
}

// bytesOf is 0 for a resource that has not been read.
func (c *inputCache) bytesOf(key inputKey) int64 {
	c.mu.Lock()
	defer c.mu.Unlock()
	if entry := c.byName[key]; entry != nil {
		return entry.bytes.Load()
	}
	return 0
}

func (c *inputCache) forget(key inputKey) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.drop(key)
}

func (c *inputCache) drop(key inputKey) {
	if entry := c.byName[key]; entry != nil {
		entry.fetch.stop()
	}
	delete(c.byName, key)
}
