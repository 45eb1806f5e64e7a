/**
 * Maps: YAML files that look like their output. {@link MapYaml} reads one, {@link TemplateCompiler}
 * turns it into {@link Template}s, and {@link CompiledMap} runs those as a step. It uses
 * expressions and {@code crossdock.spill}.
 */
@NullMarked
package crossdock.transform.map;

import org.jspecify.annotations.NullMarked;
