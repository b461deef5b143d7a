package sentence

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/fealty/fealty/internal/lang/eredmel"
	"github.com/fealty/fealty/internal/lang/native"
	"github.com/fealty/fealty/internal/macro/module"
	"github.com/fealty/fealty/internal/source"
)

// java is the one JVM of a run, which starts at the first native that needs it.
type java struct {
	worker  *native.Worker
	timeout time.Duration
	files   map[string]javaFile
}

type javaFile struct {
	number  int
	methods []any // as in "upper/1"
}

func (m *Macros) loadNative(path, name string, arguments int) (eredmel.Native, error) {
	if !m.Allowed {
		return nil, module.Refusal("a native in Java")
	}
	file, err := m.java.load(m.host, path)
	if err != nil {
		return nil, err
	}
	key := fmt.Sprintf("%s/%d", name, arguments)
	if !slices.Contains(file.methods, any(key)) {
		return nil, fmt.Errorf("%s has no method public static String %s(%s)", path, name, strings.Join(slices.Repeat([]string{"String"}, arguments), ", "))
	}
	return func(args []string) (string, error) {
		request := native.Message{Module: file.number, Function: key}
		for _, arg := range args {
			request.Args = append(request.Args, arg)
		}
		value, err := m.java.worker.Request(request, nil)
		text, _ := value.(string)
		return text, module.WorkerError(err, "Java", m.java.timeout)
	}, nil
}

func (j *java) load(host *module.Host, path string) (javaFile, error) {
	if file, known := j.files[path]; known {
		return file, nil
	}
	data, err := host.ReadFile(path)
	if err != nil {
		return javaFile{}, fmt.Errorf("cannot read %s: %s", path, source.Reason(err))
	}
	const needsJDK = "natives need a JDK of version 11 or later, on the PATH or under JAVA_HOME"
	starting := j.worker == nil
	if starting {
		dir, err := os.MkdirTemp("", "fealty")
		if err != nil {
			return javaFile{}, err
		}
		defer func() { _ = os.RemoveAll(dir) }() // Once it has replied, Java has read the worker.
		if err := j.start(host, dir); err != nil {
			return javaFile{}, &module.Error{Message: "cannot run Java: " + err.Error(), Detail: []string{needsJDK}, Fatal: true}
		}
	}
	file := javaFile{number: len(j.files) + 1}
	value, err := j.worker.Request(native.Message{Load: path, Source: []byte(source.Decode(path, data).Text), Module: file.number}, nil)
	if err = module.WorkerError(err, "Java", j.timeout); err != nil {
		if fault, ok := errors.AsType[*module.Error](err); ok && starting && fault.Fatal {
			fault.Detail = append(fault.Detail, needsJDK)
		}
		return javaFile{}, err
	}
	file.methods, _ = value.([]any)
	j.files[path] = file
	return file, nil
}

func (j *java) start(host *module.Host, dir string) error {
	command, err := native.JavaCommand(dir)
	if err != nil {
		return err
	}
	j.files, j.timeout = map[string]javaFile{}, 2*host.Timeout() // The first call waits for the JVM and two compilations.
	j.worker, err = native.Start(command, host.Output, j.timeout)
	return err
}

// Close ends the JVM, if one was started.
func (m *Macros) Close() {
	if m.java.worker != nil {
		m.java.worker.Close()
	}
}
