package packing

import "math/bits"

// An outlook describes the pieces that a partial floor plan still has to take.
type outlook struct {
	demand
	// narrower and shorter have the area of the pieces that can be at most so many marks wide, or long.
	narrower, shorter [mostMarks + 1]float32
	// These are the pieces most likely to fit nowhere.
	longest, widest, largest *shape
	// These are the sizes of the two longest pieces, for which a lane may be left.
	laneWidths, laneLengths [2]int
	// burden makes plans that have placed different pieces of a rank
	// comparable: putting off the large ones only looks cheaper.
	burden float32
}

// The weights of a partial floor plan's score, fitted to loads that searches of
// the 2L-CVRP instances ask for. The fit favours plans whose losses are already
// plain to see over those that hide as much loss for later.
const (
	areaBurden, lengthBurden, widthBurden        = 0.285, 0.021, 0.118
	rowWeight, columnWeight, worseLossWeight     = 0.94, 1.175, 0.13
	spreadWeight, earlySpreadWeight              = 0.058, 0.02
	stepPenalty, roughPenalty, earlyRoughPenalty = 0.0177, 0.014, 0.061
)

func (o *outlook) add(s *shape) {
	a, b := s.bothPoses()
	o.demand.add(a, b, 1)
	area := float32(s.area)
	length, width := float32(s.leastLength()), float32(s.leastWidth())
	o.burden += areaBurden*area + lengthBurden*length*length + widthBurden*width*width
	for marks := int(min(a.widthMarks, b.widthMarks)); marks <= mostMarks; marks++ {
		o.narrower[marks] += area
	}
	for marks := int(min(a.lengthMarks, b.lengthMarks)); marks <= mostMarks; marks++ {
		o.shorter[marks] += area
	}
	if o.largest == nil {
		o.longest = s
		o.widest = s
		o.largest = s
	}
	if s.leastLength() > o.longest.leastLength() {
		o.longest = s
	}
	if s.leastWidth() > o.widest.leastWidth() {
		o.widest = s
	}
	if s.area > o.largest.area {
		o.largest = s
	}
	longer := a
	if b.length > a.length {
		longer = b
	}
	switch {
	case longer.length > o.laneLengths[0]:
		o.laneWidths = [2]int{longer.width, o.laneWidths[0]}
		o.laneLengths = [2]int{longer.length, o.laneLengths[0]}
	case longer.length > o.laneLengths[1]:
		o.laneWidths[1] = longer.width
		o.laneLengths[1] = longer.length
	}
}

// score judges a skyline by the area that it leaves for the pieces, and by its
// shape. It is false if they cannot be placed on it.
func (o *outlook) score(f *ruledFloor, sky skyline, bays []bay) (float32, bool) {
	if o.largest == nil {
		return 0, true
	}
	area, rows, columns := sky.spare(f, bays, &o.demand)
	if area|rows|columns < 0 || !o.longest.fitsAny(bays) || !o.widest.fitsAny(bays) || !o.largest.fitsAny(bays) {
		return 0, false
	}
	// Narrow rows and short columns can take only the pieces small enough for
	// them; the rest of their area is lost (Korf 2003).
	var rowLoss, columnLoss float32
	for _, b := range bays {
		narrow, short := 0, 0
		for _, other := range bays {
			if other.width <= b.width {
				narrow += other.width * other.depth
			}
		}
		for _, st := range sky {
			if length := f.Length - st.y; length <= b.length {
				short += st.width * length
			}
		}
		rowLoss = max(rowLoss, float32(narrow)-o.narrower[f.across.marks(b.width)])
		columnLoss = max(columnLoss, float32(short)-o.shorter[f.along.marks(b.length)])
	}
	spare := float32(area)
	if max(rowLoss, columnLoss) > spare+float32(f.Area())*1e-4 {
		return 0, false
	}
	rowLoss = max(rowLoss, spare-float32(rows)*float32(f.across.unit))
	columnLoss = max(columnLoss, spare-float32(columns)*float32(f.along.unit))
	losses := rowWeight*rowLoss + columnWeight*columnLoss + worseLossWeight*max(rowLoss, columnLoss)
	return spare + losses + o.contour(f, sky, area+o.area), true
}

// contour scores the shape of a skyline that has the given area free. Shape
// counts for more while much is still to be placed.
func (o *outlook) contour(f *ruledFloor, sky skyline, free int) float32 {
	mean := float32(f.Length) - float32(free)/float32(f.Width)
	var spread, rough float32
	for i, st := range sky {
		offMean := float32(st.y) - mean
		spread += float32(st.width) * offMean * offMean
		if i > 0 {
			rough += float32(max(st.y-sky[i-1].y, sky[i-1].y-st.y))
		}
	}
	floorArea := float32(f.Area())
	toPlace := float32(o.area) / floorArea
	forSpread := (spreadWeight + earlySpreadWeight*toPlace) * spread / float32(f.Length)
	forRoughness := (roughPenalty + earlyRoughPenalty*toPlace) * rough * float32(f.Width)
	forSteps := stepPenalty * floorArea * float32(len(sky)-1)
	return forSpread - forRoughness - forSteps
}

// outlooks works out each outlook of one queue once.
type outlooks struct {
	queue []beamPiece
	tails []outlook // of queue[i:]
	// recent is a hash table of those with pieces placed out of turn. A collision only costs time.
	recent [64]outlook
	keys   [64]progress
}

func (o *outlooks) reset(queue []beamPiece) {
	o.queue = queue
	o.tails = resized(o.tails, len(queue)+1)
	o.tails[len(queue)] = outlook{demand: noDemand}
	for i := len(queue) - 1; i >= 0; i-- {
		o.tails[i] = o.tails[i+1]
		o.tails[i].add(&queue[i].shape)
	}
	clear(o.keys[:])
}

// at returns an outlook that is good until the next call.
func (o *outlooks) at(p progress) *outlook {
	if p.done == 0 {
		return &o.tails[p.next]
	}
	slot := (p.done + uint32(p.next)<<20) * 0x9e3779b1 >> 26
	out := &o.recent[slot]
	if o.keys[slot] != p {
		o.keys[slot] = p
		end := bits.Len32(p.done)
		*out = o.tails[int(p.next)+end]
		for offset := range end {
			if !p.has(offset) {
				out.add(&o.queue[int(p.next)+offset].shape)
			}
		}
	}
	return out
}
