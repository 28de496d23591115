// What we use of mediabunny. The build puts the pinned library beside this file.

export const MP4: object, QTFF: object, WEBM: object, MATROSKA: object;

export class BlobSource {
  constructor(file: Blob);
}

export class Input {
  constructor(options: { source: BlobSource; formats: object[] });
  getPrimaryVideoTrack(): Promise<VideoTrack | null>;
  dispose(): void;
}

export interface VideoTrack {
  getCodec(): Promise<string | null>;
  canDecode(): Promise<boolean>;
  getDisplayWidth(): Promise<number>;
  getDisplayHeight(): Promise<number>;
}

export class EncodedPacketSink {
  constructor(track: VideoTrack);
  packets(from: undefined, to: undefined, options: { metadataOnly: boolean }): AsyncIterable<{ timestamp: number }>;
}

export interface VideoSample {
  timestamp: number;
  /** Takes the place and the size of `drawImage`, and turns the picture upright. */
  draw(context: CanvasRenderingContext2D, ...places: number[]): void;
  close(): void;
}

export class VideoSampleSink {
  constructor(track: VideoTrack);
  samples(from: number): AsyncGenerator<VideoSample, void>;
}
