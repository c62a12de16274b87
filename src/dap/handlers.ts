import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { CustomRequests, LaunchAttributes } from './protocol';

type Takes<Args, Response extends Dap.Response = Dap.Response> = (args: Args) => Response['body'];

/** The requests that the adapter answers. Each returns its response's body, or throws `DebuggerError`. */
export type Handlers = {
  initialize: Takes<Dap.InitializeRequestArguments, Dap.InitializeResponse>;
  launch: Takes<LaunchAttributes>;
  restart: Takes<{ arguments?: LaunchAttributes }>;
  configurationDone: Takes<unknown>;
  terminate: Takes<unknown>;
  disconnect: Takes<unknown>;
  threads: Takes<unknown, Dap.ThreadsResponse>;

  continue: Takes<unknown, Dap.ContinueResponse>;
  next: Takes<Dap.NextArguments>;
  stepIn: Takes<Dap.StepInArguments>;
  stepOut: Takes<Dap.StepOutArguments>;
  stepBack: Takes<Dap.StepBackArguments>;
  reverseContinue: Takes<unknown>;
  pause: Takes<unknown>;

  setBreakpoints: Takes<Dap.SetBreakpointsArguments, Dap.SetBreakpointsResponse>;
  breakpointLocations: Takes<Dap.BreakpointLocationsArguments, Dap.BreakpointLocationsResponse>;
  setExceptionBreakpoints: Takes<Dap.SetExceptionBreakpointsArguments, Dap.SetExceptionBreakpointsResponse>;
  setInstructionBreakpoints: Takes<
    Dap.SetInstructionBreakpointsArguments,
    Dap.SetInstructionBreakpointsResponse
  >;
  dataBreakpointInfo: Takes<Dap.DataBreakpointInfoArguments, Dap.DataBreakpointInfoResponse>;
  setDataBreakpoints: Takes<Dap.SetDataBreakpointsArguments, Dap.SetDataBreakpointsResponse>;

  stackTrace: Takes<Dap.StackTraceArguments, Dap.StackTraceResponse>;
  scopes: Takes<Dap.ScopesArguments, Dap.ScopesResponse>;
  variables: Takes<Dap.VariablesArguments, Dap.VariablesResponse>;
  evaluate: Takes<Dap.EvaluateArguments, Dap.EvaluateResponse>;
  completions: Takes<Dap.CompletionsArguments, Dap.CompletionsResponse>;
  setVariable: Takes<Dap.SetVariableArguments, Dap.SetVariableResponse>;
  setExpression: Takes<Dap.SetExpressionArguments, Dap.SetExpressionResponse>;
  exceptionInfo: Takes<unknown, Dap.ExceptionInfoResponse>;
  disassemble: Takes<Dap.DisassembleArguments, Dap.DisassembleResponse>;
  readMemory: Takes<Dap.ReadMemoryArguments, Dap.ReadMemoryResponse>;
} & {
  [Name in keyof CustomRequests]: (args: CustomRequests[Name]['args']) => CustomRequests[Name]['result'];
};
