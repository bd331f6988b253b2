package packing

import "slices"

// crossSearch finds the x of pieces whose y is settled, filling the floor from
// the left wall.
type crossSearch struct {
	depthFirst *depthFirst
	strips     []strip
	cuts       []int  // the y at which bands meet
	bands      []band // a stack of the states along the current branch
	nodesLeft  int
}

// A strip is a piece that may still move sideways.
type strip struct {
	index       int32
	width       int
	front, back int
	from, to    int // the bands that it covers
	placed      bool
}

// A band is a stretch of the floor's length that no piece starts or ends in.
type band struct {
	// reach is the x up to which it is taken, and spare the width it can still waste.
	reach, spare int
}

// crossNodes is the number of nodes for each strip. Strips that can be placed at all mostly are within that.
const crossNodes = 12

// place sets the X of the depthFirst's spots, if it can.
func (c *crossSearch) place(d *depthFirst) bool {
	c.depthFirst = d
	c.cutIntoBands()
	nodes := crossNodes * len(c.strips)
	c.nodesLeft = nodes
	found := c.fill(len(c.strips))
	work := (nodes - c.nodesLeft) / 2
	d.packer.Work += work
	d.nodesLeft -= work
	if c.nodesLeft < 0 {
		// The descent has not looked at everything, so its end proves nothing.
		d.triesBothEnds = false
	}
	return found
}

// cutIntoBands cuts the floor wherever a strip starts or ends.
func (c *crossSearch) cutIntoBands() {
	c.cuts = c.cuts[:0]
	for _, s := range c.strips {
		c.cuts = append(c.cuts, s.front, s.back)
	}
	slices.Sort(c.cuts)
	c.cuts = slices.Compact(c.cuts)
	c.bands = c.bands[:0]
	for range c.cuts[1:] {
		c.bands = append(c.bands, band{spare: c.depthFirst.floor.Width})
	}
	for i := range c.strips {
		s := &c.strips[i]
		s.from, s.to = slices.Index(c.cuts, s.front), slices.Index(c.cuts, s.back)
		for b := s.from; b < s.to; b++ {
			c.bands[b].spare -= s.width
		}
	}
}

// fill puts a strip first in the deepest niche, or gives the niche up, and goes on from there.
func (c *crossSearch) fill(stripsLeft int) bool {
	c.nodesLeft--
	if stripsLeft == 0 || c.nodesLeft < 0 {
		return stripsLeft == 0
	}
	end := len(c.bands)
	current := c.bands[end-len(c.cuts)+1:]
	from, to, before, after := niche(current, c.depthFirst.floor.Width)
	x := current[from].reach
	for i := range c.strips {
		s := &c.strips[i]
		if s.placed || s.from < from || s.to > to {
			continue
		}
		c.bands = append(c.bands[:end], current...)
		next := c.bands[end:]
		affordable := waste(next[from:s.from], min(before, x+s.width))
		if !affordable {
			continue
		}
		for b := s.from; b < s.to; b++ {
			next[b].reach += s.width
		}
		c.depthFirst.spots[s.index].X = int32(x)
		s.placed = true
		found := c.fill(stripsLeft - 1)
		s.placed = false
		if found || c.nodesLeft < 0 {
			return found
		}
	}
	if to-from == len(current) {
		return false
	}
	c.bands = append(c.bands[:end], current...)
	affordable := waste(c.bands[end:][from:to], min(before, after))
	if !affordable {
		return false
	}
	return c.fill(stripsLeft)
}

// niche finds the first run of bands with the least reach, and the reach on each side of it.
func niche(bands []band, floorWidth int) (from, to, before, after int) {
	for b := range bands {
		if bands[b].reach < bands[from].reach {
			from = b
		}
	}
	for to = from; to < len(bands) && bands[to].reach == bands[from].reach; {
		to++
	}
	before, after = floorWidth, floorWidth
	if from > 0 {
		before = bands[from-1].reach
	}
	if to < len(bands) {
		after = bands[to].reach
	}
	return from, to, before, after
}

// waste gives the bands up as far as x, and reports whether they can spare that.
func waste(bands []band, x int) bool {
	for b := range bands {
		bands[b].spare -= x - bands[b].reach
		if bands[b].spare < 0 {
			return false
		}
		bands[b].reach = x
	}
	return true
}
