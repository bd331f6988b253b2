package large

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"testing"
)

func holdsSlot(c *Claim) bool { return c.taken > 0 }

func TestOnlyLargeInputsCompeteForTheSlots(t *testing.T) {
	slots := NewSlots()
	var holder *Claim
	for range slotCount {
		holder = slots.NewClaim()
		// Asking again takes no second slot.
		if err := errors.Join(holder.Cover(leastBytes), holder.Cover(2*leastBytes)); err != nil {
			t.Fatal(err)
		}
	}
	late := slots.NewClaim()
	if err := late.Cover(leastBytes - 1); err != nil {
		t.Errorf("a small input gets %v", err)
	}
	if err := late.Cover(leastBytes); !errors.Is(err, ErrBusy) {
		t.Errorf("a large input gets %v", err)
	}
	holder.Release()
	if err := late.Cover(0); err != nil || !holdsSlot(late) {
		t.Errorf("it does not take the slot that is free: %v", err)
	}
}

func TestFilesAddUpToALargeInput(t *testing.T) {
	claim := NewSlots().NewClaim()
	files := claim.Metered(func(string) (map[string][]byte, error) {
		return map[string][]byte{"orders.csv": make([]byte, leastBytes/2)}, nil
	})
	for _, wantHeld := range []bool{false, true} {
		_, err := files("orders")
		if err != nil || holdsSlot(claim) != wantHeld {
			t.Errorf("at %d bytes it holds a slot: %t, %v", claim.Bytes, holdsSlot(claim), err)
		}
	}
}

func TestAPackedFileCountsAsWhatItUnpacksTo(t *testing.T) {
	for size, wantHeld := range map[int]bool{leastBytes / 2: false, 8 * leastBytes: true} {
		var gzipped, workbook bytes.Buffer
		zipper := gzip.NewWriter(&gzipped)
		archive := zip.NewWriter(&workbook)
		sheet, _ := archive.Create("sheet1.xml")
		_, _ = zipper.Write(make([]byte, size))
		_, _ = sheet.Write(make([]byte, size))
		if err := errors.Join(zipper.Close(), archive.Close()); err != nil {
			t.Fatal(err)
		}
		for name, file := range map[string][]byte{"orders.csv.gz": gzipped.Bytes(), "orders.xlsx": workbook.Bytes()} {
			claim := NewSlots().NewClaim()
			files := claim.Metered(func(string) (map[string][]byte, error) {
				return map[string][]byte{name: file}, nil
			})
			if _, err := files("orders"); err != nil || holdsSlot(claim) != wantHeld {
				t.Errorf("%s of %d bytes holds a slot: %t, %v", name, size, holdsSlot(claim), err)
			}
		}
	}
}

func TestAReleasedClaimTakesNoSlot(t *testing.T) {
	claim := NewSlots().NewClaim()
	claim.Release()
	if err := claim.Cover(leastBytes); err == nil || holdsSlot(claim) {
		t.Errorf("it holds a slot: %t, %v", holdsSlot(claim), err)
	}
}

func TestAHugeInputIsWorkedOnAlone(t *testing.T) {
	slots := NewSlots()
	other := slots.NewClaim()
	huge := slots.NewClaim()
	if err := errors.Join(other.Cover(leastBytes), huge.Cover(leastBytes)); err != nil {
		t.Fatal(err)
	}
	if err := huge.Cover(hugeBytes); !errors.Is(err, ErrBusy) {
		t.Errorf("beside a large input it gets %v", err)
	}
	other.Release()
	if err := huge.Cover(hugeBytes); err != nil {
		t.Errorf("alone it gets %v", err)
	}
	if err := slots.NewClaim().Cover(leastBytes); !errors.Is(err, ErrBusy) {
		t.Errorf("beside it a large input gets %v", err)
	}
	if err := slots.NewClaim().Cover(leastBytes - 1); err != nil {
		t.Errorf("beside it a small input gets %v", err)
	}
	huge.Release()
	huge.Release()
	if slots.free != slotCount {
		t.Errorf("%d slots are free", slots.free)
	}
}

func TestAPackedFileIsHugeIfItUnpacksToThatOrGoesOnElsewhere(t *testing.T) {
	gzipped := func(size int) []byte {
		var packed bytes.Buffer
		zipper := gzip.NewWriter(&packed)
		_, _ = zipper.Write(make([]byte, size))
		_ = zipper.Close()
		return packed.Bytes()
	}
	large := gzipped(8 * leastBytes)
	for name, c := range map[string]struct {
		file  []byte
		slots int
	}{
		"a large file": {file: large, slots: 1},
		"its start":    {file: large[:len(large)/2], slots: slotCount},
		"a huge file":  {file: gzipped(hugeBytes), slots: slotCount},
	} {
		if got := slotsFor(unpackedSize(c.file)); got != c.slots {
			t.Errorf("%s takes %d slots", name, got)
		}
	}
}
