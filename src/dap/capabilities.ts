import type { DebugProtocol as Dap } from '@vscode/debugprotocol';

export const CAPABILITIES: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsBreakpointLocationsRequest: true,
  supportsDataBreakpoints: true,
  supportsInstructionBreakpoints: true,
  supportsExceptionInfoRequest: true,
  supportsStepBack: true,
  supportsSteppingGranularity: true,
  supportsRestartRequest: true,
  supportsTerminateRequest: true,
  supportsDelayedStackTraceLoading: true,
  supportsEvaluateForHovers: true,
  supportsClipboardContext: true,
  supportsCompletionsRequest: true,
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsDisassembleRequest: true,
  supportsReadMemoryRequest: true,
  exceptionBreakpointFilters: [
    {
      filter: 'caught',
      label: 'Caught Exceptions',
      description: 'Stop at a throw that something will catch.',
    },
    {
      filter: 'uncaught',
      label: 'Uncaught Exceptions',
      description: 'Stop at a throw that nothing will catch, and where the script reaches a limit.',
      default: true,
    },
    {
      filter: 'collection',
      label: 'Any Collection',
      description: 'Stop inside the collector each time it starts.',
    },
  ],
};
