//go:build unix && !race && !noasm

// The manual's commands search at full length, which takes too long in the slow builds.

package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	shellBlock   = regexp.MustCompile("(?ms)(<!-- not run[^>]*-->\\s*)?^```sh\n(.*?)^```")
	pcampCommand = regexp.MustCompile(`(?m)^\s*(?:\$ )?(?:pcamp|\./pcamp|go run \./cmd/pcamp)( .*)$`)
)

// pcampCommands returns the lines of a shell text that start pcamp.
func pcampCommands(shell string) (commands []string) {
	for _, match := range pcampCommand.FindAllStringSubmatch(strings.ReplaceAll(shell, "\\\n", ""), -1) {
		commands = append(commands, "pcamp"+match[1])
	}
	return commands
}

// pageCommands returns those of a page's sh blocks, but for a block under "<!-- not run: reason -->".
func pageCommands(page string) (commands []string) {
	for _, block := range shellBlock.FindAllStringSubmatch(page, -1) {
		if block[1] == "" {
			commands = append(commands, pcampCommands(block[2])...)
		}
	}
	return commands
}

// runInOrder runs commands in a new folder that holds the samples.
func runInOrder(t *testing.T, commands []string) {
	t.Parallel()
	dir := t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "testdata"), os.DirFS("../../testdata")); err != nil {
		t.Fatal(err)
	}
	for _, command := range commands {
		if strings.HasPrefix(command, "pcamp fetch") {
			t.Fatalf("%s would use the network: mark its block as not run", command)
		}
		cmd := exec.CommandContext(t.Context(), "bash", "-c", command)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "HOME="+dir, "XDG_CACHE_HOME="+dir)
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", command, err, out)
		}
	}
}

// manualPages returns README.md and every page below docs, as paths from the repository's root.
func manualPages(t *testing.T, root fs.FS) []string {
	t.Helper()
	pages := []string{"README.md"}
	err := fs.WalkDir(root, "docs", func(file string, _ fs.DirEntry, err error) error {
		if path.Ext(file) == ".md" {
			pages = append(pages, file)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return pages
}

func TestManualsCommandsRun(t *testing.T) {
	root := os.DirFS("../..")
	found := 0
	for _, file := range manualPages(t, root) {
		page, err := fs.ReadFile(root, file)
		if err != nil {
			t.Fatal(err)
		}
		commands := pageCommands(string(page))
		found += len(commands)
		t.Run(file, func(t *testing.T) { runInOrder(t, commands) })
	}
	if found == 0 {
		t.Error("the manual has no commands")
	}
}

func TestManualsLinksWorkInAnArchive(t *testing.T) {
	t.Parallel()
	root := os.DirFS("../..")
	script, _ := fs.ReadFile(root, ".ci/dist")
	contents := regexp.MustCompile(`contents=\((.*)\)`).FindSubmatch(script)
	if contents == nil {
		t.Fatal("found no contents in .ci/dist")
	}
	packed := func(file string) bool {
		return slices.ContainsFunc(strings.Fields(string(contents[1])), func(top string) bool { return strings.HasPrefix(file+"/", top+"/") })
	}
	for _, page := range append(manualPages(t, root), "profiles/README.md") {
		text, _ := fs.ReadFile(root, page)
		for _, link := range regexp.MustCompile(`\]\(([^)#: ]+)[)#]`).FindAllSubmatch(text, -1) {
			target := path.Join(path.Dir(page), string(link[1]))
			if _, err := fs.Stat(root, target); err != nil || !packed(target) {
				t.Errorf("%s links to %s, which a release's archive lacks", page, link[1])
			}
		}
	}
}

func TestCommandsAreFoundInAPage(t *testing.T) {
	const page = "pcamp prose\n```sh\nmake build\n./pcamp a \\\n b\ngo run ./cmd/pcamp c\n```\n" +
		"<!-- not run: long -->\n\n```sh\npcamp d\n```\n```\npcamp e\n```\n```sh\npcamp f # g\n```\n"
	if got := pageCommands(page); !slices.Equal(got, []string{"pcamp a  b", "pcamp c", "pcamp f # g"}) {
		t.Errorf("found %q", got)
	}
}

func TestHelpsExamplesRun(t *testing.T) {
	// The other commands' examples need the network, PSPLIB or minutes.
	for _, name := range []string{"pcamp", "solve", "tradeoff", "check", "convert", "template", "generate", "version"} {
		cmd, _, err := newRootCommand().Find(strings.Fields(strings.TrimPrefix(name, "pcamp")))
		if err != nil || len(pcampCommands(cmd.Example)) == 0 {
			t.Fatalf("%s has no examples: %v", name, err)
		}
		t.Run(name, func(t *testing.T) { runInOrder(t, pcampCommands(cmd.Example)) })
	}
}
