package roads

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// Cache is a folder of what has been fetched, with a folder in it for each origin.
// Several processes may share it. A file that cannot be read is passed over.
type Cache string

const (
	// An origin's oldest tables are deleted once all take more than this.
	cacheBytes = 256 << 20
	// An origin's shapes are begun afresh once they are of more legs than this.
	cacheLegs = 20_000

	tableSuffix, shapesFile, requestFile = ".table", "shapes", "request"
)

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:10])
}

func (c Cache) folder(origin Origin) string {
	text, _ := json.Marshal(origin) // a vehicle's numbers are finite
	return filepath.Join(string(c), digest(text))
}

// tables lists the newest first.
func (c Cache) tables(origin Origin) (files []fs.FileInfo) {
	entries, _ := os.ReadDir(c.folder(origin))
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && filepath.Ext(entry.Name()) == tableSuffix {
			files = append(files, info)
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	return files
}

// open hands a table to use with its places read, and its pairs not yet.
func (c Cache) open(origin Origin, name string, use func(*Table, *reader)) {
	if file, err := os.Open(filepath.Join(c.folder(origin), name)); err == nil {
		defer func() { _ = file.Close() }()
		use(readPlaces(file))
	}
}

// Fill gives a table the pairs that have been fetched before.
func (c Cache) Fill(t *Table) {
	for _, file := range c.tables(t.Origin) {
		c.open(t.Origin, file.Name(), func(cached *Table, r *reader) {
			if t.lacksAny(t.shared(cached)) && cached.readPairs(r) == nil {
				t.Take(cached)
			}
		})
	}
}

func (t *Table) lacksAny(among []match) bool {
	return slices.ContainsFunc(among, func(from match) bool {
		return slices.ContainsFunc(among, func(to match) bool { return t.Lacks(from.own, to.own) })
	})
}

// Keep stores a table that [Cache.Fill] has filled, in place of those that have no other places.
func (c Cache) Keep(t *Table) error {
	stored, earlier := t.Encode(), c.tables(t.Origin)
	name, bytes := digest(stored)+tableSuffix, int64(len(stored))
	if err := c.write(t.Origin, name, stored); err != nil {
		return err
	}
	for _, file := range earlier {
		covered := false
		c.open(t.Origin, file.Name(), func(cached *Table, _ *reader) { covered = len(t.shared(cached)) == len(cached.places) })
		if file.Name() != name && (covered || bytes+file.Size() > cacheBytes) {
			_ = os.Remove(filepath.Join(c.folder(t.Origin), file.Name())) // the next Keep tries again
		} else {
			bytes += file.Size()
		}
	}
	return nil
}

// Shapes is nil if there are none.
func (c Cache) Shapes(origin Origin) *Shapes {
	stored, _ := os.ReadFile(filepath.Join(c.folder(origin), shapesFile))
	shapes, _ := DecodeShapes(stored)
	return shapes
}

// KeepShapes adds to those that are there.
func (c Cache) KeepShapes(s *Shapes) error {
	all := c.Shapes(s.Origin)
	if all == nil || len(all.Lines) > cacheLegs {
		all = NewShapes(s.Origin, nil)
	}
	maps.Copy(all.Lines, s.Lines)
	return c.write(s.Origin, shapesFile, all.Encode())
}

// Current gives an origin the request of its latest fresh fetch. What was fetched
// before that, and lives on in a saved plan, so stays out of the cache.
func (c Cache) Current(origin Origin) Origin {
	origin.Request = ""
	request, _ := os.ReadFile(filepath.Join(c.folder(origin), requestFile))
	origin.Request = string(request)
	return origin
}

// Renew stores a table with a new request, in place of all that is there for its server and vehicle.
func (c Cache) Renew(t *Table) error {
	first := t.Origin
	first.Request = ""
	return errors.Join(os.RemoveAll(c.folder(c.Current(first))), c.write(first, requestFile, []byte(t.Origin.Request)), c.Keep(t))
}

// write leaves the file whole or as it was. Customers' places are for the user's eyes only.
func (c Cache) write(origin Origin, name string, data []byte) error {
	folder := c.folder(origin)
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	file, err := os.CreateTemp(folder, "partial-")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }()
	_, err = file.Write(data)
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), filepath.Join(folder, name))
}
