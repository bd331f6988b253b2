package loading

// Entry is what is known of one load on one floor.
type Entry struct {
	// Layout is nil unless the load fits.
	Layout *Layout
	// Tries is the number of attempts that failed; Hopeless if no more will help.
	Tries uint8
}

// Hopeless is the Tries of a load that is not worth another attempt.
const Hopeless = 0xff

// Cache remembers which loads fit which floors, in bounded memory. It is for
// one goroutine. It holds two generations: when the young one is full the old
// one goes, except for the entries that were used meanwhile.
type Cache struct {
	young, old table
	bytes      int // in young
}

// table is a hash table with linear probing. Unlike a map it answers from one
// line of the processor's cache, which is most of the cost of a question.
type table struct {
	slots []slot
	used  int
}

// A slot has a key in its high bytes and the tries in its lowest. It is free if those are all zero.
type slot struct {
	word   uint64
	layout *Layout
}

// triesMask picks the tries out of a slot's word.
const triesMask = 0xff

func (s *slot) entry() Entry { return Entry{Layout: s.layout, Tries: uint8(s.word)} }

const (
	generationBytes = 16 << 20
	firstSlots      = 1 << 8
	// These are about what an entry takes, and a layout beside its stops and spots.
	entryBytes  = 64
	layoutBytes = 48
)

// NewCache returns an empty cache.
func NewCache() *Cache { return &Cache{young: newTable(firstSlots), old: newTable(1)} }

func newTable(size int) table { return table{slots: make([]slot, size)} }

// tagOf is a slot's word without the tries. One bit is always set, so that it is never zero.
func tagOf(key Key, floor int) uint64 { return uint64(key+Key(floor)<<9)&^triesMask | 0x100 }

// find gives the slot of a tag, or the free one where it would go.
func (t *table) find(tag uint64) *slot {
	for at := tag >> 9; ; at++ {
		if s := &t.slots[at&uint64(len(t.slots)-1)]; s.word&^triesMask == tag || s.word == 0 {
			return s
		}
	}
}

// put adds or replaces a slot. The table doubles when it is half full.
func (t *table) put(own slot) {
	if 2*t.used >= len(t.slots) {
		full := t.slots
		*t = newTable(2 * len(full))
		for _, s := range full {
			if s.word != 0 {
				t.put(s)
			}
		}
	}
	s := t.find(own.word &^ triesMask)
	if s.word == 0 {
		t.used++
	}
	*s = own
}

// Get gives the zero Entry for a load that is not known.
func (c *Cache) Get(key Key, floor int) Entry {
	tag := tagOf(key, floor)
	if s := c.young.find(tag); s.word != 0 {
		return s.entry()
	}
	s := c.old.find(tag)
	entry := s.entry()
	if s.word != 0 {
		c.Put(key, floor, entry)
	}
	return entry
}

// Put records what is known of a load.
func (c *Cache) Put(key Key, floor int, entry Entry) {
	if c.bytes >= generationBytes {
		c.old = c.young
		c.young = newTable(firstSlots)
		c.bytes = 0
	}
	c.young.put(slot{word: tagOf(key, floor) | uint64(entry.Tries), layout: entry.Layout})
	c.bytes += entryBytes
	if entry.Layout != nil {
		c.bytes += layoutBytes + 4*len(entry.Layout.Stops) + 12*len(entry.Layout.Spots)
	}
}
