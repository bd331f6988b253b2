package cooperate

import (
	"bytes"
	"compress/flate"
	"encoding/gob"
	"errors"
	"io"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// A post is what one member tells the others at a meeting.
type post struct {
	// Meeting is in Unix milliseconds. A member that has just begun gives the time.
	Meeting int64
	// Base is the digest of the solution that the round began with, and Rounds counts
	// those that went into that solution, with this one. It is 0 before a first meeting.
	Base   uint64
	Rounds int
	// The member had the Rank-th of so many Regions. A guest has none.
	Rank, Regions int
	// Reached is how far this round has cooled the solution. From and To are the
	// stage that the member's own time limit asks of the next.
	Reached, From, To float64
	// Warm is that of the stage. Last means that it will come to no further meeting.
	Warm, Last bool
	// Routes are the region's. They are nil if nobody needs them.
	Routes *routeTable

	index int // of the member
}

// encode gives the post as compressed gob. The names and types of its fields are a released format.
func (p *post) encode() ([]byte, error) {
	var out bytes.Buffer
	zipper, err := flate.NewWriter(&out, flate.DefaultCompression)
	if err == nil {
		err = errors.Join(gob.NewEncoder(zipper).Encode(p), zipper.Close())
	}
	return out.Bytes(), err
}

// decode reads a member's post. It is nil for anything but one that the problem could give.
func decode(data []byte, p *problem.Problem, index int) *post {
	most := 4<<10 + 32*int64(len(p.Visits)+len(p.Pieces()))
	own := &post{index: index}
	unzipped := io.LimitReader(flate.NewReader(bytes.NewReader(data)), most)
	if err := gob.NewDecoder(unzipped).Decode(own); err != nil {
		return nil
	}
	for _, share := range []float64{own.Reached, own.From, own.To} {
		if !(share >= 0 && share <= 1) {
			return nil
		}
	}
	if own.Regions < 0 || own.Regions > mostMembers || own.Rank < 0 || own.Rank >= max(own.Regions, 1) {
		return nil
	}
	return own
}

// postedBytes is about what all routes of a solution take in posts.
func postedBytes(p *problem.Problem) int { return 3*len(p.Customers) + 4*len(p.Pieces()) }
