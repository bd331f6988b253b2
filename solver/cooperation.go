package solver

import (
	"context"
	"time"

	"github.com/stowroute/stowroute/solver/internal/cooperate"
)

// Cooperation has several solves of one large problem improve different routes of
// one plan, so that their gains add up. A solve that is lost, slow or late holds
// up no other. They meet by the wall clock, so their clocks should agree to
// within a quarter of a second.
type Cooperation struct {
	// Index is the number of this solve, from 0, and Solves how many there are. They run
	// AtOnce at a time in the order of their indexes, and each wave goes on from the last.
	// With an AtOnce of zero they all run at once.
	Index, Solves, AtOnce int
	// Spent is the time that earlier attempts of this solve have taken. With
	// [Options.TimeLimit] it makes the time limit that all solves must share.
	Spent time.Duration
	Board Board
}

// Board holds the latest message of each solve of a [Cooperation]. Its methods are
// called concurrently. Whatever in a message fails verification is ignored.
type Board interface {
	// Post replaces this solve's message. One takes about 3 bytes for each customer
	// and 4 for each piece that it tells of.
	Post(ctx context.Context, message []byte) error
	// Read gives the message of a solve, or nil if it has none.
	Read(ctx context.Context, index int) ([]byte, error)
	// Rate is the bytes a second that all solves may post between them. They meet
	// less often to keep to it, but at least four times in their time limit.
	Rate() int64
}

const mostSolves = 1 << 16

func (c *Cooperation) validate() error {
	if c == nil {
		return nil
	}
	switch {
	case c.Solves < 1 || c.Solves > mostSolves:
		return optionError("cooperation.solves", "must be between 1 and %d, but is %d", mostSolves, c.Solves)
	case c.Index < 0 || c.Index >= c.Solves:
		return optionError("cooperation.index", "must be between 0 and %d, but is %d", c.Solves-1, c.Index)
	case c.AtOnce < 0:
		return optionError("cooperation.atOnce", "must not be below 0, but is %d", c.AtOnce)
	case c.Spent < 0:
		return optionError("cooperation.spent", "must not be below 0, but is %v", c.Spent)
	case c.Board == nil:
		return optionError("cooperation.board", "is required")
	}
	return nil
}

// cooperating reports whether other solves may take a part of the plan.
func (o *Options) cooperating() bool {
	return o.Cooperation != nil && o.Cooperation.Solves > 1 && o.Iterations == 0
}

func (o *Options) cooperateConfig() cooperate.Config {
	c := o.Cooperation
	config := cooperate.Config{
		Board:   c.Board,
		Index:   c.Index,
		Members: c.Solves,
		AtOnce:  c.Solves,
		Spent:   c.Spent,
		// The sum differs by a few milliseconds from solve to solve, and they must all agree on it.
		TimeLimit: (c.Spent + o.TimeLimit).Round(100 * time.Millisecond),
	}
	if c.AtOnce > 0 {
		config.AtOnce = min(c.AtOnce, c.Solves)
	}
	return config
}
