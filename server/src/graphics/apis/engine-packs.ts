// A row for each engine and library of C, C++, Rust and C#. Their format names are in `shared/src/formats/engines`.

import { words } from '@shared/collections';
import { type EngineColour, type Pack } from './pack';

function taking(
  takes: EngineColour['takes'],
  names: string,
  details: Partial<EngineColour> = {},
): Record<string, EngineColour> {
  return Object.fromEntries(words(names).map((name) => [name, { takes, ...details }]));
}

export const ENGINE_PACKS: readonly Pack[] = [
  {
    name: 'Unity',
    modules: words('unityengine unityeditor'),
    prefixes: words('UnityEngine MonoBehaviour'),
    engineColours: { ...taking('fractions', 'Color'), ...taking('bytes', 'Color32') },
  },
  {
    name: 'Unreal',
    modules: words('coreminimal rhi rhidefinitions rendergraphutils renderresource'),
    prefixes: words(
      'UCLASS UPROPERTY UTexture UE_LOG EPixelFormat EVertexElementType FRHI FRDG FVertexElement FLinearColor FColor',
    ),
    engineColours: { ...taking('fractions', 'FLinearColor', { isLight: true }), ...taking('bytes', 'FColor') },
  },
  {
    name: 'Godot',
    modules: words('godot godot_cpp'),
    engineColours: {
      ...taking('fractions', 'Color Color.from_rgb Color.from_rgba'),
      ...taking('bytes', 'Color.Color8 Color.from_rgba8'),
    },
  },
  {
    name: 'Bevy',
    modules: words('bevy bevy_color'),
    engineColours: {
      ...taking('fractions', 'Color.srgb Color.srgba Color.rgb Color.rgba Srgba.new Srgba.rgb'),
      ...taking('fractions', 'Color.linear_rgb Color.linear_rgba LinearRgba.new LinearRgba.rgb', { isLight: true }),
      ...taking('bytes', 'Color.srgb_u8 Color.srgba_u8 Color.rgb_u8 Color.rgba_u8 Srgba.rgb_u8 Srgba.rgba_u8'),
    },
  },
  {
    name: 'bgfx',
    modules: words('bgfx bimg bgfx_utils'),
    prefixes: words('bgfx BGFX_'),
    // The overload that takes palette indices has its depth in that place.
    engineColours: taking('word', 'setViewClear bgfx_set_view_clear', { at: 2, mostArguments: 5 }),
  },
  {
    name: 'sokol',
    convention: 'gl',
    modules: words('sokol sokol_gfx'),
    prefixes: words('sg_ SG_'),
    colourTypes: {
      names: words('sg_color sg_pass_action sg_color_attachment_action sg_pass'),
      members: words('action colors clear_value'),
    },
  },
  {
    name: 'SDL',
    convention: 'gl',
    modules: words('sdl sdl2 sdl3'),
    prefixes: ['SDL_'],
    colourTypes: { names: words('SDL_FColor SDL_GPUColorTargetInfo'), members: ['clear_color'] },
    engineColours: { ...taking('bytes', 'SDL_Color'), ...taking('bytes', 'SDL_SetRenderDrawColor', { at: 1 }) },
  },
  {
    name: 'raylib',
    modules: words('raylib rlgl'),
    engineColours: { ...taking('bytes', 'Color rlColor4ub rlClearColor'), ...taking('word', 'GetColor') },
  },
  {
    name: 'Dear ImGui',
    modules: words('imgui imgui_internal'),
    prefixes: words('ImGui IM_COL32'),
    engineColours: taking('bytes', 'IM_COL32 ImColor'),
  },
  { name: 'DirectXMath', modules: ['directxpackedvector'] },
];
