// Package large lets only a few reconciles at once work on a large input. That bounds the
// operator's memory, and leaves the other reconciles free for small inputs.
package large

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"sync"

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

	// mu guards the rest, since a claim is released from outside a reconcile that has overrun.
	mu             sync.Mutex
	held, released bool
}

// NewClaim begins a reconcile's claim, which must be released. It takes no slot yet.
func (s *Slots) NewClaim() *Claim { return &Claim{slots: s} }

// Cover records that the input has at least so many bytes, and takes a slot if it is large.
func (c *Claim) Cover(size int64) error {
	c.Bytes = max(c.Bytes, size)
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.released {
		return ErrBusy
	}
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
			read += unpackedSize(content)
		}
		return contents, c.Cover(read)
	}
}

// unpackedSize is the size of a file once unpacked, as far as it takes to tell whether that is large.
func unpackedSize(content []byte) int64 {
	size := int64(len(content))
	if unzipped, err := gzip.NewReader(bytes.NewReader(content)); err == nil {
		// The reader of the file reports its faults.
		content, _ = io.ReadAll(io.LimitReader(unzipped, leastBytes))
		size = max(size, int64(len(content)))
	}
	workbook, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return size
	}
	var unpacked int64
	for _, part := range workbook.File {
		unpacked += int64(min(part.UncompressedSize64, leastBytes))
	}
	return max(size, unpacked)
}

// Release frees the slot, if one was taken. The claim takes none after that.
func (c *Claim) Release() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.released = true
	if c.held {
		<-c.slots.taken
		c.held = false
	}
}
