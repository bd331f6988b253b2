package geocode

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/stowroute/stowroute/solver/format"
)

// A bookFile is an address book on disk, which a person may edit while it is being filled.
type bookFile struct {
	path    string
	options format.Options
	// book is as the file was when it was last read or written.
	book *format.AddressBook
}

// refresh reads the file, unless it is as it was. A file that is missing or empty is a new book.
func (f *bookFile) refresh() error {
	data, err := os.ReadFile(f.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if f.book != nil && bytes.Equal(data, f.book.Bytes()) {
		return nil
	}
	var book *format.AddressBook
	if len(bytes.Trim(data, "\ufeff \r\n")) == 0 {
		book, err = format.NewAddressBook(strings.EqualFold(filepath.Ext(f.path), ".xlsx"))
	} else {
		book, err = format.ReadAddressBook(data, f.options)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", f.path, err)
	}
	f.book = book
	return nil
}

// record writes some answers into the book as it was last read.
func (f *bookFile) record(answers []format.Place) error {
	book, err := f.book.Record(answers)
	if err != nil {
		return fmt.Errorf("%s: %w", f.path, err)
	}
	if err := replaceFile(f.path, book.Bytes()); err != nil {
		return fmt.Errorf("%s cannot be written, and is left as it was: %w", f.path, err)
	}
	f.book = book
	return nil
}

// replaceFile replaces a file whole, or leaves it as it was. It keeps its permissions, and any link that leads to it.
func replaceFile(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	mode, err := modeToKeep(path)
	if err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".partial-")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }()
	_, err = file.Write(data)
	if err := cmp.Or(err, file.Chmod(mode), file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

// modeToKeep gives the permissions of a file that may be written. It creates one that is missing, so that the user's
// mask settles them.
func modeToKeep(path string) (fs.FileMode, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return 0, errors.New("it is no regular file")
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return 0, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return 0, err
	}
	return info.Mode().Perm(), nil
}
