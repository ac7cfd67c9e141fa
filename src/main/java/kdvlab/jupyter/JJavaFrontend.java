package kdvlab.jupyter;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import jdk.jshell.JShell;
import kdvlab.jupyter.help.Completions;
import kdvlab.jupyter.help.Tooltips;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.reply.CompleteReply;
import org.dflib.jjava.jupyter.messages.reply.InspectReply;
import org.dflib.jjava.jupyter.messages.request.CompleteRequest;

/**
 * For JJava. It uses only calls that version 1.0-a6 and the pinned version share, which rules out
 * setDisplayId.
 */
record JJavaFrontend(BaseKernel kernel, ShortErrors errors) implements Frontend {
  static Frontend running() {
    return new JJavaFrontend(BaseKernel.notebookKernel(), new ShortErrors());
  }

  @Override
  public <T> void render(Class<T> type, Function<T, Output> renderer) {
    Function<T, Output> shortening = errors.around(renderer);
    kernel
        .getRenderer()
        .createRegistration(type)
        .register((value, context) -> fill(context.getOutputContainer(), shortening.apply(value)));
  }

  @Override
  public void send(String id, Output output, boolean isUpdate) {
    var data = new DisplayData();
    fill(data, output);
    data.putTransientData("display_id", id);
    var display = kernel.getIO().display;
    Consumer<DisplayData> sending = isUpdate ? display::updateDisplay : display::display;
    sending.accept(data);
  }

  @Override
  @SuppressWarnings("removal") // Its successor, evalBuilder, is not in version 1.0-a6.
  public void evaluate(String code) {
    kernel.evalRaw(code);
  }

  @Override
  public JShell shell() throws ReflectiveOperationException {
    return (JShell) kernel.getClass().getMethod("getJShell").invoke(kernel);
  }

  @Override
  public Object executionControl() throws ReflectiveOperationException {
    return KernelPatches.read(KernelPatches.read(kernel, "evaluator"), "execControl");
  }

  @Override
  public void styleErrors(ErrorText text) throws ReflectiveOperationException {
    var styler =
        new StringStyler(
            "", ErrorText.MESSAGE_STYLE, ErrorText.MARK_STYLE, line -> ErrorText.SOURCE_MARGIN) {
          @Override
          public String secondary(String line) {
            return super.secondary(text.message(line));
          }

          @Override
          public List<String> secondaryLines(String trace) {
            return text.trace(trace.lines().map(this::secondary).toList());
          }

          @Override
          public List<String> highlightSubstringLines(String source, int start, int end) {
            return super.highlightSubstringLines(
                source, start, ErrorText.endOfMark(source, start, end));
          }

          @Override
          public List<String> primaryLines(String source) {
            return text.quotation(source, super.primaryLines(source));
          }
        };
    KernelPatches.field(BaseKernel.class, "errorStyler").set(kernel, styler);
  }

  @Override
  public void answerEditor(JShell shell, Completions completions) {
    KernelPatches.whenConnected(
        JupyterConnection.class,
        connection -> {
          connection.setHandler(
              MessageType.COMPLETE_REQUEST,
              (answer, request) -> {
                answer.setBusyDeferIdle();
                answer.reply(complete(request.getContent(), completions));
              });
          connection.setHandler(
              MessageType.INSPECT_REQUEST,
              (answer, request) -> {
                answer.setBusyDeferIdle();
                var place = request.getContent();
                String tip = Tooltips.at(shell, place.getCode(), place.getCursorPos());
                answer.reply(new InspectReply(!tip.isEmpty(), new DisplayData(tip)));
              });
        });
  }

  private CompleteReply complete(CompleteRequest request, Completions completions) {
    int cursor = request.getCursorPos();
    var offers = kernel.complete(request.getCode(), cursor);
    if (offers == null) {
      return new CompleteReply(List.of(), cursor, cursor, Map.of());
    }
    int start = offers.getSourceStart();
    var names =
        completions.publicOnly(request.getCode().substring(0, start), offers.getReplacements());
    return new CompleteReply(names, start, offers.getSourceEnd(), Map.of());
  }

  private static void fill(DisplayData data, Output output) {
    output.data().forEach(data::putData);
    output.metadata().forEach(data::putMetaData);
  }
}
