package psplib

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/pcamp-solver/pcamp/bench/internal/input"
	"github.com/pcamp-solver/pcamp/engine/format"
	"github.com/pcamp-solver/pcamp/engine/model"
	"github.com/pcamp-solver/pcamp/internal/safefile"
)

// Home is the address of the library.
const Home = "https://www.om-db.wi.tum.de/psplib"

const downloadTimeout = 5 * time.Minute

// download is one of the two files that make up a set.
type download struct {
	name  string
	query string // the library's own way to ask for it
	check func(data []byte, name string) error
}

// addresses returns where a site may have the file: as the library serves it,
// as the library used to, and as a plain copy of a data folder does.
func (d download) addresses(site string) []string {
	site = strings.TrimRight(site, "/")
	return []string{site + "/" + d.query, site + "/files/" + d.name, site + "/" + d.name}
}

func (s Set) downloads() []download {
	return []download{
		{s.archiveName(), "download_dataset.php?set=" + s.Name + "&mode=sm&format=zip", s.checkArchive},
		{s.tableName(), "download_solution.php?set=" + s.Name + "&mode=sm&type=hrs", s.checkTable},
	}
}

// Fetch downloads the set's archive and table from the site into dir, and
// returns their paths. It keeps a sound file that is there already, and stores
// a new one only once it has been checked.
func (s Set) Fetch(ctx context.Context, site, dir string) ([]string, error) {
	if u, err := url.Parse(site); err != nil || u.Host == "" || (u.Scheme != "http" && u.Scheme != "https") {
		return nil, &model.InputError{Cause: fmt.Sprintf("%q is not an http or https address", site)}
	}
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return nil, err
	}
	var paths []string
	for _, d := range s.downloads() {
		path := filepath.Join(dir, d.name)
		paths = append(paths, path)
		if data, err := os.ReadFile(path); err == nil && d.check(data, path) == nil {
			continue
		}
		data, err := d.get(ctx, site)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			// Not wrapped: a bad download is a failure of the run, and no fault of the user's input.
			return nil, fmt.Errorf("cannot fetch %s:\n%s\n%s", d.name, err.Error(), s.byHand(dir))
		}
		if err := safefile.WriteBytes(path, data); err != nil {
			return nil, err
		}
	}
	return paths, nil
}

func (s Set) byHand(dir string) string {
	advice := "Download these on a machine that can reach them:"
	for _, d := range s.downloads() {
		advice += fmt.Sprintf("\n  %s\n    and save it as %s", d.addresses(Home)[0], filepath.Join(dir, d.name))
	}
	return advice
}

// get returns the first sound answer from the site's addresses.
func (d download) get(ctx context.Context, site string) ([]byte, error) {
	var failures []error
	for _, address := range d.addresses(site) {
		data, err := httpGet(ctx, address)
		if err == nil {
			if err = d.check(data, address); err == nil {
				return data, nil
			}
		}
		failures = append(failures, fmt.Errorf("  %w", err))
		if unreachable := (*url.Error)(nil); errors.As(err, &unreachable) {
			break // the other addresses are on the same host
		}
	}
	return nil, errors.Join(failures...)
}

func httpGet(ctx context.Context, address string) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	response, err := (&http.Client{Timeout: downloadTimeout}).Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	if code := response.StatusCode; code != http.StatusOK {
		return nil, fmt.Errorf("%s: %d %s", address, code, http.StatusText(code))
	}
	data, err := input.AtMost(response.Body, maxArchiveBytes)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", address, err)
	}
	return data, nil
}

// checkArchive requires every instance of the set, and that each can be read.
func (s Set) checkArchive(data []byte, name string) error {
	files, err := listArchive(data, name)
	if err != nil {
		return err
	}
	if files = s.members(files); len(files) != s.Size() {
		return fmt.Errorf("%s: holds %d of the %d instances of %s", name, len(files), s.Size(), s.Name)
	}
	for _, f := range files {
		if _, err := f.Read(format.ReadOptions{}); err != nil {
			return err
		}
	}
	return nil
}

func (s Set) checkTable(data []byte, name string) error {
	table, err := s.readBestKnown(bytes.NewReader(data), name)
	if err == nil && len(table) != s.Size() {
		return fmt.Errorf("%s: has makespans for %d of the %d instances of %s", name, len(table), s.Size(), s.Name)
	}
	return err
}
