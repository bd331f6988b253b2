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
	// An input of this many bytes takes every slot. It may be a matrix of 2,000 places.
	hugeBytes = 8 << 20
)

// ErrBusy ends a reconcile of a large input while others have the slots. Were it
// to wait, it would keep a small one from its turn.
var ErrBusy = errors.New("other large inputs are being worked on")

// Slots are shared by all reconciles.
type Slots struct {
	// mu guards the claims too, since one is released from outside a reconcile that has overrun.
	mu   sync.Mutex
	free int
}

// NewSlots gives slots that are all free.
func NewSlots() *Slots { return &Slots{free: slotCount} }

// A Claim is one reconcile's use of the slots.
type Claim struct {
	// Bytes is how large the input has turned out to be.
	Bytes int64

	slots *Slots
	// taken is how many slots it has.
	taken    int
	released bool
}

// NewClaim begins a reconcile's claim, which must be released. It takes no slot yet.
func (s *Slots) NewClaim() *Claim { return &Claim{slots: s} }

// Cover records that the input has at least so many bytes, and takes the slots that this calls for.
func (c *Claim) Cover(size int64) error {
	c.Bytes = max(c.Bytes, size)
	c.slots.mu.Lock()
	defer c.slots.mu.Unlock()
	lacking := max(slotsFor(c.Bytes)-c.taken, 0)
	if c.released || lacking > c.slots.free {
		return ErrBusy
	}
	c.slots.free -= lacking
	c.taken += lacking
	return nil
}

func slotsFor(size int64) int {
	switch {
	case size >= hugeBytes:
		return slotCount
	case size >= leastBytes:
		return 1
	}
	return 0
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

// unpackedSize is the size of a file once unpacked, as far as it takes to tell whether that is huge.
func unpackedSize(content []byte) int64 {
	size := int64(len(content))
	if unzipped, err := gzip.NewReader(bytes.NewReader(content)); err == nil {
		content, err = io.ReadAll(io.LimitReader(unzipped, hugeBytes))
		// The file goes on in another ConfigMap, and nothing shows what that unpacks to. Its reader reports any
		// other fault.
		if errors.Is(err, io.ErrUnexpectedEOF) {
			return hugeBytes
		}
		size = max(size, int64(len(content)))
	}
	workbook, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return size
	}
	var unpacked int64
	for _, part := range workbook.File {
		unpacked += int64(min(part.UncompressedSize64, hugeBytes))
	}
	return max(size, unpacked)
}

// Release frees the slots that were taken. The claim takes none after that.
func (c *Claim) Release() {
	c.slots.mu.Lock()
	defer c.slots.mu.Unlock()
	c.released = true
	c.slots.free += c.taken
	c.taken = 0
}
