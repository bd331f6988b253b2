// Package large lets only a few reconciles at once work on a large input. That bounds the
// operator's memory, and leaves the other reconciles free for small inputs.
package large

import (
	"errors"

	"github.com/stowroute/stowroute/internal/spec"
)

const (
	slotCount = 2
	// An input is large if reading it and its results takes this many bytes.
	leastBytes = 128 << 10
)

// ErrBusy ends a reconcile of a large input while others have the slots. Were it
// to wait, it would keep a small one from its turn.
var ErrBusy = errors.New("other large inputs are being worked on")

// Slots are shared by all reconciles.
type Slots struct{ taken chan struct{} }

// NewSlots gives slots that are all free.
func NewSlots() *Slots { return &Slots{taken: make(chan struct{}, slotCount)} }

// A Claim is one reconcile's use of the slots.
type Claim struct {
	// Bytes is how large the input has turned out to be.
	Bytes int64

	slots *Slots
	held  bool
}

// NewClaim begins a reconcile's claim, which must be released. It takes no slot yet.
func (s *Slots) NewClaim() *Claim { return &Claim{slots: s} }

// Cover records that the input has at least so many bytes, and takes a slot if it is large.
func (c *Claim) Cover(bytes int64) error {
	c.Bytes = max(c.Bytes, bytes)
	if c.held || c.Bytes < leastBytes {
		return nil
	}
	select {
	case c.slots.taken <- struct{}{}:
		c.held = true
		return nil
	default:
		return ErrBusy
	}
}

// Metered covers the files that are read, before they are parsed.
func (c *Claim) Metered(files spec.Files) spec.Files {
	var read int64
	return func(name string) (map[string][]byte, error) {
		contents, err := files(name)
		if err != nil {
			return nil, err
		}
		for _, content := range contents {
			read += int64(len(content))
		}
		return contents, c.Cover(read)
	}
}

// Release frees the slot, if one was taken.
func (c *Claim) Release() {
	if c.held {
		<-c.slots.taken
		c.held = false
	}
}
