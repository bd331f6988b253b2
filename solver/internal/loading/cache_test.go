package loading

import (
	"testing"

	"github.com/stowroute/stowroute/solver/internal/random"
)

func TestMemoryIsBoundedAndWhatIsUsedStays(t *testing.T) {
	c := NewCache()
	large := &Layout{Stops: make([]int32, 100_000)}
	c.Put(1<<20, 0, Entry{Tries: 3})
	c.Put(2<<20, 0, Entry{Tries: 4})
	for key := range Key(1000) {
		c.Put((10+key)<<20, 0, Entry{Layout: large})
		if c.Get(1<<20, 0).Tries != 3 {
			t.Fatal("an entry in use is forgotten")
		}
	}
	if held := c.young.used + c.old.used; held > 100 || c.Get(2<<20, 0).Tries != 0 {
		t.Errorf("%d entries of 400 kB are held, and an idle one is %+v", held, c.Get(2<<20, 0))
	}
}

func keyed(count int, sequential bool) *Keys {
	k := &Keys{sequential: sequential}
	for i := range count {
		k.orders = append(k.orders, random.Mix(uint64(i+2)))
	}
	k.kinds = k.orders
	return k
}

func TestKeysTellLoadsApart(t *testing.T) {
	for _, sequential := range []bool{false, true} {
		k := keyed(4, sequential)
		own := k.Of([]int32{1, 2, 3})
		grown := k.between(k.Of([]int32{1, 3}), k.orders[1], k.orders[2], k.orders[3])
		if own != k.Of([]int32{3, 2, 1}) || own != grown {
			t.Errorf("sequential %t: one load has two keys", sequential)
		}
		if own == k.Of([]int32{1, 2}) || (own == k.Of([]int32{2, 1, 3})) == sequential {
			t.Errorf("sequential %t: order or membership is misjudged", sequential)
		}
	}
}
