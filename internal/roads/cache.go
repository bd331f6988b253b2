package roads

import (
	"crypto/sha256"
	"encoding/hex"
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
	// An origin's oldest tables are deleted once all of its tables take more than this.
	maxCachedBytes = 256 << 20
	// An origin's shapes are begun afresh once they have more legs than this.
	maxCachedLegs = 20_000
)

// The files in an origin's folder.
const (
	tableSuffix = ".table"
	shapesFile  = "shapes"
	// requestFile is in the folder of an origin with no request. It holds that of the latest fresh fetch.
	requestFile = "request"
)

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:10])
}

func (c Cache) folder(origin Origin) string { return filepath.Join(string(c), digest(origin.json())) }

func (c Cache) path(origin Origin, name string) string { return filepath.Join(c.folder(origin), name) }

// tableFiles lists an origin's tables, the newest first.
func (c Cache) tableFiles(origin Origin) (files []fs.FileInfo) {
	entries, _ := os.ReadDir(c.folder(origin))
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && filepath.Ext(entry.Name()) == tableSuffix {
			files = append(files, info)
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	return files
}

// Fill gives a table the pairs that have been fetched before.
func (c Cache) Fill(t *Table) {
	for _, file := range c.tableFiles(t.Origin) {
		t.takeFromFile(c.path(t.Origin, file.Name()))
	}
}

// takeFromFile fills in the pairs that a stored table has. It reads them only if the table lacks any.
func (t *Table) takeFromFile(path string) {
	file, err := os.Open(path)
	if err != nil {
		return
	}
	defer func() { _ = file.Close() }()
	cached, d := decodePlaces(file)
	if !t.lacksAnyAmong(t.sharedPlaces(cached)) {
		return
	}
	if err := cached.decodePairs(d); err == nil {
		t.Take(cached)
	}
}

func (t *Table) lacksAnyAmong(places []sharedPlace) bool {
	for _, from := range places {
		for _, to := range places {
			if t.Lacks(from.own, to.own) {
				return true
			}
		}
	}
	return false
}

// Keep stores a table that [Cache.Fill] has filled. It deletes the tables whose places
// this one has too, and the oldest that there is no room for.
func (c Cache) Keep(t *Table) error {
	earlier := c.tableFiles(t.Origin)
	stored := t.Encode()
	name := digest(stored) + tableSuffix
	if err := c.write(t.Origin, name, stored); err != nil {
		return err
	}
	keptBytes := int64(len(stored))
	for _, file := range earlier {
		path := c.path(t.Origin, file.Name())
		if file.Name() != name && (t.coversFile(path) || keptBytes+file.Size() > maxCachedBytes) {
			_ = os.Remove(path) // the next Keep tries again
		} else {
			keptBytes += file.Size()
		}
	}
	return nil
}

// coversFile reports whether the table has every place that can be read from a stored one.
func (t *Table) coversFile(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	cached, _ := decodePlaces(file)
	return len(t.sharedPlaces(cached)) == len(cached.places)
}

// Shapes gives all that are cached for an origin, or nil if there are none.
func (c Cache) Shapes(origin Origin) *Shapes {
	stored, _ := os.ReadFile(c.path(origin, shapesFile))
	shapes, _ := DecodeShapes(stored)
	return shapes
}

// KeepShapes adds shapes to those that are cached.
func (c Cache) KeepShapes(s *Shapes) error {
	all := c.Shapes(s.Origin)
	if all == nil || len(all.Lines) > maxCachedLegs {
		all = NewShapes(s.Origin, nil)
	}
	maps.Copy(all.Lines, s.Lines)
	return c.write(s.Origin, shapesFile, all.Encode())
}

func (o Origin) withoutRequest() Origin {
	o.Request = ""
	return o
}

// Current gives an origin the request of its latest fresh fetch. A table from before that
// fetch may live on in a saved plan. It has another origin, and so stays out of the cache.
func (c Cache) Current(origin Origin) Origin {
	request, _ := os.ReadFile(c.path(origin.withoutRequest(), requestFile))
	origin.Request = string(request)
	return origin
}

// Renew stores the table of a fresh fetch, in place of all that is cached for its server and vehicle.
func (c Cache) Renew(t *Table) error {
	removeErr := os.RemoveAll(c.folder(c.Current(t.Origin)))
	requestErr := c.write(t.Origin.withoutRequest(), requestFile, []byte(t.Origin.Request))
	keepErr := c.Keep(t)
	return errors.Join(removeErr, requestErr, keepErr)
}

// write replaces a file whole, or leaves it as it was. Only the user may read it, since it
// holds customers' places.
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
