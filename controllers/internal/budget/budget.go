// Package budget bounds the bytes that all runs write to etcd. Half of the budget is for
// what a run must write, which it reserves before it starts. The other half is for
// checkpoints and progress, and is shared as a rate by the runs that search.
package budget

import (
	"cmp"
	"maps"
	"math/bits"
	"sync"
	"time"

	"k8s.io/apimachinery/pkg/api/resource"
	"k8s.io/apimachinery/pkg/types"

	"github.com/stowroute/stowroute/internal/run"
)

const (
	// Window is the time that a budget is for. etcd keeps each revision for five to ten minutes.
	Window = 10 * time.Minute
	// A quarter of etcd's default quota.
	defaultBytes = 512 << 20

	// Of a run's rate, checkpoints take three parts and progress in status one.
	checkpointParts = 3
	statusParts     = 1
)

// A Budget is safe for concurrent use.
type Budget struct {
	bytes int64

	mu sync.Mutex
	// reserved holds the last window's reservations. A restart forgets them.
	reserved map[types.NamespacedName]reservation
}

type reservation struct {
	at    time.Time
	bytes int64
}

// New gives a budget of so many bytes in each window, or of the default for 0.
func New(bytes int64) *Budget {
	return &Budget{bytes: cmp.Or(bytes, defaultBytes), reserved: map[types.NamespacedName]reservation{}}
}

// String gives the size of the budget, as in 512Mi.
func (b *Budget) String() string { return resource.NewQuantity(b.bytes, resource.BinarySI).String() }

// HasRoom reports whether [Budget.Reserve] would succeed, and reserves nothing.
func (b *Budget) HasRoom(name types.NamespacedName, bytes int64, now time.Time) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.expire(now)
	_, has := b.reserved[name]
	return has || b.charge(bytes) <= b.left()
}

// Reserve sets bytes aside for a writer, and reports whether there was room. Asking again
// under the same name takes no more.
func (b *Budget) Reserve(name types.NamespacedName, bytes int64, now time.Time) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.expire(now)
	if _, has := b.reserved[name]; has {
		return true
	}
	if b.charge(bytes) > b.left() {
		return false
	}
	b.reserved[name] = reservation{at: now, bytes: b.charge(bytes)}
	return true
}

func (b *Budget) expire(now time.Time) {
	maps.DeleteFunc(b.reserved, func(_ types.NamespacedName, r reservation) bool { return now.Sub(r.at) >= Window })
}

// charge caps a reservation, so that even the largest run has its turn, and leaves room for small ones.
func (b *Budget) charge(bytes int64) int64 { return min(bytes, b.bytes/2/8*7) }

func (b *Budget) left() int64 {
	left := b.bytes / 2
	for _, r := range b.reserved {
		left -= r.bytes
	}
	return left
}

// CheckpointRate is the bytes a second that each worker of a run may write, when so many
// runs search, and so many of this run's workers at once.
func (b *Budget) CheckpointRate(runs, atOnce int) int64 {
	return max(1, checkpointParts*b.partRate(runs)/int64(atOnce))
}

// ProgressPause is the time between two writes of a run's progress, when so many runs
// search. Each write stores the whole resource again, which takes so many bytes.
func (b *Budget) ProgressPause(runs int, resourceBytes int64) time.Duration {
	return time.Duration(resourceBytes) * time.Second / time.Duration(statusParts*b.partRate(runs))
}

// partRate is the bytes a second of one part of a run's rate. The number of runs is
// rounded up to a power of two, so that rates seldom change.
func (b *Budget) partRate(runs int) int64 {
	allRuns := b.bytes / 2 / int64(Window.Seconds())
	oneRun := allRuns >> bits.Len(uint(runs-1))
	return max(1, min(oneRun/(checkpointParts+statusParts), run.MaxCheckpointRate/checkpointParts))
}
